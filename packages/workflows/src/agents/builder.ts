import {
  type AgentReport,
  agentFileAt,
  agentNamed,
  checkNewName,
  type Home,
  homeOf,
  introductionOf,
  listAgents,
  OWN_FOLDER,
  overrideFile,
  parseSource,
  takenBy,
  validateAgent,
} from "@stepwright/agents";
import { type Action, type ActionContext, bullets, fenced, paragraphs } from "@stepwright/engine";
import { stemOf, tidyPath } from "@stepwright/files";
import { InputError, splitLines } from "@stepwright/parser";
import { replaceKeepingBackup } from "./handlers.ts";

const MODES = ["create", "edit", "validate"];
const UNATTENDED_REPAIRS = 3;

/** Settles a new persona's name, which nothing else may have. */
export const claimName: Action = async (run) => {
  const taken = (await listAgents(await homeOf(run.files))).map(takenBy);
  const question = "What is the new persona's role? Give it as a name such as release-manager.";
  const name = (subjectOf(run) || (await run.ask(question))).trim().toLowerCase().replace(/\s+/g, "-");
  for (const warning of checkNewName("agent", name, taken, run.options.force)) run.warn(warning);
  await begin(run, name, `${OWN_FOLDER}/${name}.agent.yaml`, "create");
};

/** Finds the persona to edit or validate, and puts its text before the executor. */
export const loadPersona: Action = async (run) => {
  const home = await homeOf(run.files);
  const all = await listAgents(home);
  if (all.length === 0 && !subjectOf(run)) {
    return run.halt({ code: "no-agents", message: "This project has no persona; make one in the Create mode." });
  }
  const options = all.map(({ name, agent }) => ({
    key: name,
    label: agent ? introductionOf(agent) : "cannot be read",
  }));
  const { key, text } = subjectOf(run)
    ? { key: undefined, text: subjectOf(run) }
    : await run.converse("Which persona?", options);
  const typed = key ?? text.trim();
  const file = agentNamed(all, typed)?.file ?? (await agentFileAt(home, typed));
  if (!file)
    throw new InputError("unknown-agent", `There is no agent "${typed}"; give a name from \`bmad list\`, or a path.`);
  const { agent } = all.find((found) => found.file === file) ?? {};
  if (run.with === "edit" && !/\.ya?ml$/.test(file)) {
    const remedy = agent ? `make your changes in ${overrideFile(home, agent)}` : "edit its .agent.yaml";
    return run.halt({ code: "not-a-source", message: `An update would undo changes to this file; ${remedy}.`, file });
  }
  const report = await validateAgent(home, file);
  run.tell(describe(report));
  run.bind({ agent_text: (await run.files.read(file)) ?? "", agent_findings: describe(report) });
  await begin(run, report.name, file, String(run.with));
};

/** Writes the plan's last YAML block as the persona's source, once it has no errors. */
export const writePersona: Action = async (run) => {
  const home = await homeOf(run.files);
  const plan = run.document ?? "";
  const file = run.variables.agent_file ?? (await fileByPlan(home, plan));
  let text = lastYamlIn((await run.files.read(plan)) ?? "") ?? "";
  for (let repairs = 0; ; repairs++) {
    // The sidecar is made below.
    const errors = (await validateAgent(home, file, text)).problems.filter(
      ({ severity, code }) => severity === "error" && !["missing-sidecar", "missing-file"].includes(code),
    );
    if (errors.length === 0) break;
    const faults = text ? bullets(errors.map(lineOf)) : "- The plan has no block of YAML.";
    const options = [
      { key: "F", label: "Fix it" },
      { key: "X", label: "Stop, and write nothing" },
    ];
    const givesUp = run.options.yolo
      ? repairs === UNATTENDED_REPAIRS
      : (await run.menu(paragraphs("The persona cannot be written yet:", faults), options)) === "X";
    if (givesUp) {
      const message = `The persona has errors, so it was not written; correct the YAML here and copy it to ${file}.`;
      return run.halt({ code: "invalid-agent", message, file: plan });
    }
    const task = "Correct these faults, as ../data/format.md describes, and hand in the whole YAML as `content`:";
    const { content = text } = await run.work(paragraphs(task, faults, text && fenced(text)));
    text = lastYamlIn(content) ?? `${content.trim()}\n`;
  }
  await replaceKeepingBackup(run, file, text);
  await startSidecar(run, file, text);
  const report = await validateAgent(home, file);
  run.tell(paragraphs(describe(report), `Talk to it with \`bmad agent ${report.name}\`.`));
};

/** What the person named after the mode: `pm`, of `bmad run agent-builder edit pm`. */
function subjectOf({ options: { args } }: ActionContext): string {
  return args.slice(MODES.includes(args[0]?.toLowerCase() ?? "") ? 1 : 0).join(" ");
}

async function begin(run: ActionContext, name: string, file: string, mode: string): Promise<void> {
  const plan = `${run.variables.output_folder}/agent-plans/${name}.${mode}.md`;
  if (await run.files.kind(plan)) run.tell(`Kept the earlier plan as ${await run.supersede(plan)}`);
  run.bind({ agent_name: name, agent_file: file, agent_plan: plan });
}

/** A run that was resumed from its plan alone has only the plan's name to go by. */
async function fileByPlan(home: Home, plan: string): Promise<string> {
  const name = stemOf(stemOf(plan));
  const known = agentNamed(await listAgents(home), name)?.file;
  return known?.match(/\.ya?ml$/) ? known : `${OWN_FOLDER}/${name}.agent.yaml`;
}

async function startSidecar(run: ActionContext, file: string, text: string): Promise<void> {
  const { sidecar } = parseSource(text, file).agent;
  for (const title of sidecar ? ["Memories", "Instructions"] : []) {
    await run.update(
      tidyPath(file, "..", sidecar ?? "", `${title.toLowerCase()}.md`),
      (kept) => kept ?? `# ${title}\n\n`,
    );
  }
}

function lastYamlIn(markdown: string): string | undefined {
  const lines = splitLines(markdown);
  const start = lines.findLastIndex((line) => /^`{3,}ya?ml\s*$/.test(line));
  const fence = /^`+/.exec(lines[start] ?? "")?.[0];
  const end = lines.findIndex((line, index) => index > start && line.trimEnd() === fence);
  return end < 0 ? undefined : `${lines.slice(start + 1, end).join("\n")}\n`;
}

function describe({ name, areas, problems }: AgentReport): string {
  const results = Object.entries(areas).map(([area, result]) => `${area} ${result}`);
  return paragraphs(`${name}: ${results.join(", ")}.`, bullets(problems.map(lineOf)));
}

function lineOf({ severity, line, message, remedy }: AgentReport["problems"][number]): string {
  return `Line ${line}, ${severity}: ${message} ${remedy}`;
}
