import { execFileSync } from "node:child_process";
import { openProject } from "../../packages/sdk/src/index.ts";
import { lay, read, tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";

export const IMPL = "_bmad-output/implementation-artifacts";
export const SPEC = `${IMPL}/spec-1-2-lend-a-book.md`;
export const TRACKER = `${IMPL}/sprint-status.yaml`;
export const FOLDER = "_bmad-output/specs/spec-shelf";
export const SHELF = {
  [`${FOLDER}/SPEC.md`]: "---\nid: SPEC-shelf\n---\n\n# Shelf\n\nBooks get lost.\n",
  [`${FOLDER}/stories.yaml`]: '- id: "1"\n  title: List books\n  description: Print every title.\n',
};

export function body(lock = "frozen-after-approval", tick = "x") {
  return `<${lock}>\n\n## Intent\n\nNote the borrower.\n\n</${lock}>\n\n## Tasks & Acceptance\n\n- [${tick}] \`shelf.js\` -- lend\n\n## Review Triage Log\n\n## Verification\n\nRun it.\n`;
}

export function spec(status, keys = "", text = body()) {
  return `---\ntitle: Lend a book\nstatus: '${status}' # where it is\n${keys}---\n\n${text}`;
}

/** A real install in a repository with all committed, and a run to drive through it as `host`. */
export async function building(files = {}, version = "6.12.0") {
  const root = await tempProject(files, await installedRelease(version));
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=Dev", "-c", "user.email=dev@example.com", ...args], { cwd: root })
      .toString()
      .trim();
  const commit = () => [git("add", "-A"), git("commit", "-qm", "work")];
  git("init", "-q");
  commit();
  const project = await openProject(root);
  const run = {
    state: undefined,
    get prompt() {
      return run.state.request.prompt;
    },
    async start(workflow, args = [], options = {}) {
      run.state = await project.run(workflow, { executor: "host", args, ...options });
      return run.state;
    },
    async say(answer = "Done.") {
      const given = typeof answer === "string" ? { text: answer } : { text: "Done.", ...answer };
      run.state = await project.answer(run.state.run, run.state.request.id, given);
      return run.state;
    },
    async resume(target = run.state.run) {
      run.state = await project.resume(target, { executor: "host" });
      return run.state;
    },
    /** Answers every reviewer, and gives their requests. */
    async review() {
      const requests = [];
      while (run.state.request?.access) await run.say(`Finding ${requests.push(run.state.request)}.`);
      return requests;
    },
  };
  return {
    run,
    git,
    commit,
    text: (path = SPEC) => read(root, path),
    write: (more) => lay(root, more),
    status: async (path = SPEC) => /^status: ["']?([\w -]*\w)/m.exec(await read(root, path))[1],
  };
}
