import { basename } from "node:path";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, tempProject } from "../support/projects.ts";

export const DOCUMENT = "out/menu.md";

export function entry(start = "Start with `steps/step-01-soup.md`.", head = `outputFile: ${DOCUMENT}\n`) {
  return `---\nname: dinner\n${head}---\n# Dinner\n\nYou are a cook.\n\n${start}\n`;
}

/** A project whose workflow `dinner` has these files. */
export async function dinner(files, others = {}) {
  const own = Object.entries(files).map(([path, text]) => [`workflows/dinner/${path}`, text]);
  const root = await tempProject({ ...CONFIG, ...Object.fromEntries(own), ...others });
  return { root, project: await openProject(root) };
}

/** Takes a run to its end, or as far as `replies` go. `trail` has each piece of work's step, and each menu's keys. */
export async function follow(project, first, replies = []) {
  const [trail, requests, left] = [[], [], [...replies]];
  let state = first;
  while (state.status === "waiting" && trail.length < 40) {
    const { id, kind, options } = state.request;
    if (kind !== "work" && left.length === 0) break;
    const step = basename(state.step ?? "-").replace(/^step-\d+-|\.md$/gi, "");
    trail.push(kind === "work" ? step : `[${options?.map(({ key }) => key).join("") ?? "?"}]`);
    requests.push(state.request);
    const draft = { text: "Drafted.", content: `## Entrée ${step}\n\nPurée.` };
    state = await project.answer(state.run, id, kind === "work" ? draft : { text: left.shift() });
  }
  return { state, requests, trail: trail.join(" ") };
}

export async function cook(project, replies = [], options = {}) {
  return follow(project, await project.run("dinner", { executor: "host", ...options }), replies);
}
