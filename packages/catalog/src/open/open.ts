import { posix } from "node:path";
import { isBundled, type LinkOrigin, type ProjectFiles, tidyPath } from "@stepwright/files";
import {
  compileEntry,
  type EntryHead,
  type Forward,
  fillVariables,
  InputError,
  isMapping,
  type Mapping,
  type Problem,
  type Program,
  peekEntry,
  textsOf,
  type Variables,
  type Workflow,
  withSettingsNamed,
} from "@stepwright/parser";
import { asBranch, type Chain, readChain } from "./chain.ts";
import { readCustomization } from "./customization.ts";
import { checklistOf, documentOf } from "./document.ts";
import { expandFacts } from "./facts.ts";
import { findWorkflow } from "./list.ts";
import { locateEntry } from "./locate.ts";
import { moduleOf } from "./module.ts";
import { nameByPath, shortName } from "./names.ts";
import { openIfRune } from "./rune.ts";
import { workflowVariables } from "./variables.ts";

export interface OpenOptions {
  /** Values that win over the config and over the workflow's own. */
  overrides?: Variables;
  /** Where the call stands, when another workflow calls this one. */
  from?: LinkOrigin;
}

type Contents = Omit<Workflow, "name" | "description" | "source" | "entry">;

/** What the deprecated names on the way to a workflow pass on to it. */
interface Forwarded {
  through: string[];
  customization: Mapping;
}

/** A workflow by name or path, ready to run. None of its step files is read. */
export async function openWorkflow(
  files: ProjectFiles,
  nameOrPath: string,
  options: OpenOptions = {},
): Promise<Workflow> {
  const entry = await locateEntry(files, nameOrPath, options.from);
  const rune = await openIfRune(files, entry);
  if (rune) return rune;
  const chain = await readChain(files, entry);
  const { name, description } = await headOf(files, chain);
  const branch = options.from && (await asBranch(files, chain, options.from));
  // The entry that offers a branch has `on_complete` carried out when the branch is over.
  const customization = branch ? { on_complete: "" } : {};
  return {
    name: name ? shortName(name) : nameByPath(isBundled(entry) ? entry : tidyPath(posix.resolve(files.root, entry))),
    description,
    source: isBundled(entry) ? "builtin" : "project",
    entry,
    ...(await contentsOf(files, branch ?? chain, options.overrides ?? {}, { through: [], customization })),
  };
}

async function headOf(files: ProjectFiles, { before, last, folder }: Chain): Promise<EntryHead> {
  const { text, file } = before[0] ?? last;
  const head = peekEntry(text, file);
  if (head.description || posix.basename(file) !== "workflow.md") return head;
  const skill = await files.read(tidyPath(folder, "SKILL.md"));
  return skill ? peekEntry(skill, "SKILL.md") : head;
}

async function contentsOf(
  files: ProjectFiles,
  chain: Chain,
  overrides: Variables,
  forwarded: Forwarded,
): Promise<Contents> {
  const { workflow: table } = await readCustomization(files, chain.folder);
  const customization = { ...(isMapping(table) && table), ...forwarded.customization };
  const { last, folder } = chain;
  if (last.body.form === "forward") {
    return forwardTo(files, chain, last.body.forward, overrides, { ...forwarded, customization });
  }

  const variables = await workflowVariables(files, chain, customization, overrides);
  const listed = (key: string): string[] => textsOf(customization[key]).map((text) => fillVariables(text, variables));
  const [document, checklist, facts, module] = await Promise.all([
    documentOf(files, chain, variables),
    checklistOf(files, chain, variables),
    expandFacts(files, listed("persistent_facts"), last.file),
    moduleOf(files, chain, variables),
  ]);
  const compiled = compileEntry(chain, chain.declared, document.output !== undefined);
  // A text that still cites its activation steps has them carried out where it says.
  const activation = (key: string): string[] =>
    last.lines.some((line) => line.includes(`{workflow.${key}}`)) ? [] : listed(key);
  const greeting = [...chain.before, last].flatMap((part) =>
    part.greeting.map((text) => fillVariables(text, variables)),
  );
  return {
    ...compiled,
    ...document,
    ...facts,
    folder,
    ...(module && { module }),
    ...("stages" in last.body && { stages: last.body.stages }),
    variables,
    opening: [...activation("activation_steps_prepend"), ...greeting, ...activation("activation_steps_append")],
    programs: [
      ...compiled.programs.map((program) => naming(program, variables)),
      ...checklist.programs,
      ...onComplete(listed("on_complete"), last.file),
    ],
    problems: [compiled, document, checklist, facts].flatMap(({ problems }) => problems),
  };
}

function naming({ file, instructions }: Program, variables: Variables): Program {
  return {
    file,
    instructions: instructions.map((each) =>
      each.op === "work" ? { ...each, text: withSettingsNamed(each.text, variables) } : each,
    ),
  };
}

function onComplete(texts: readonly string[], file: string): Program[] {
  const instruction = texts.join("\n").trim();
  const text = `The workflow is complete. Carry out this last instruction:\n\n${instruction}`;
  return instruction ? [{ file, instructions: [{ op: "work", text, line: 1 }] }] : [];
}

async function forwardTo(
  files: ProjectFiles,
  { last: { file }, folder }: Chain,
  { target, line, intent }: Forward,
  overrides: Variables,
  { through, customization }: Forwarded,
): Promise<Contents> {
  const beside = tidyPath(folder, "..", target, "SKILL.md");
  const entry = (await files.kind(beside)) ? beside : (await findWorkflow(files, target))?.entry;
  if (!entry || through.includes(file)) {
    const fault = entry ? "which forwards back here; correct one of them" : "which is not installed; install it";
    throw new InputError("unknown-workflow", `This forwards to ${target}, ${fault}.`, { file, line });
  }
  // An empty value means that nobody overrode it under the old name.
  const legacy = Object.entries(customization).filter(([, value]) => [value].flat().some((item) => item !== ""));
  const contents = await contentsOf(files, await readChain(files, entry), overrides, {
    through: [...through, file],
    customization: Object.fromEntries(legacy),
  });
  const notice: Problem = {
    severity: "warning",
    code: "deprecated-workflow",
    file,
    line,
    message: `${nameByPath(file)} is deprecated, and runs ${shortName(target)}.`,
    remedy: `Run ${shortName(target)} next time.`,
  };
  const handover = `This run was started as \`${nameByPath(file)}\`, which has already handed over to this workflow with these words. Keep to what they ask for.\n\n${intent.replace(/^/gm, "> ")}`;
  return {
    ...contents,
    guidance: `${contents.guidance}\n\n${handover}`.trim(),
    problems: [notice, ...contents.problems],
  };
}
