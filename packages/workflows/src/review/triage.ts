import { findProjectContext } from "@stepwright/discovery";
import { type Action, type ActionContext, paragraphs } from "@stepwright/engine";
import { count } from "@stepwright/parser";
import {
  applyVerdicts,
  classesFor,
  describeFinding,
  distinctFindings,
  type Finding,
  type FindingClass,
  MEANINGS,
  type Quoted,
  readVerdicts,
  replyIn,
  triageTask,
  type Verdicts,
} from "@stepwright/review";
import { protectionOf } from "../protection.ts";
import { surveyFor } from "../survey.ts";
import { CLASSIFIED, layersOf, subjectOf } from "./memos.ts";
import { failUntilResumed } from "./report.ts";

const NOTES: Partial<Record<FindingClass, string>> = {
  intent_gap: "What has to be clarified?",
  bad_spec: "How should the spec be amended?",
};
const MEMORY_FILES = ["CLAUDE.md", ".claude/CLAUDE.md", "AGENTS.md"];

export const triage: Action = async (run) => {
  const layers = layersOf(run);
  const findings = distinctFindings(layers);
  const judge = run.options.executor === "none" ? byPerson : byExecutor;
  const classified = applyVerdicts(findings, findings.length > 0 ? await judge(run, findings) : new Map());
  run.remember(CLASSIFIED, classified);
  const raised = layers.reduce((sum, layer) => sum + layer.findings.length, 0);
  run.tell(`${count(raised, "finding")} raised, ${classified.length} distinct`);
};

async function byPerson(run: ActionContext, findings: readonly Finding[]): Promise<Verdicts> {
  const classes = classesFor(subjectOf(run).spec !== null);
  const keyOf = (name: string): string => name.charAt(0).toUpperCase();
  const verdicts: Verdicts = new Map();
  for (const finding of findings) {
    const { id } = finding;
    const earlier = findings.slice(0, id - 1).map((other) => ({ key: String(other.id), label: other.title }));
    const key = await run.menu(
      paragraphs(describeFinding(finding), `Finding ${id} of ${findings.length}: what is it?`),
      [
        ...classes.map((name) => ({ key: keyOf(name), label: `${name}: ${MEANINGS[name]}` })),
        ...(id > 1 ? [{ key: "S", label: "The same as an earlier one" }] : []),
        ...(id < findings.length ? [{ key: "A", label: "This and all the rest are to patch" }] : []),
      ],
    );
    if (key === "A") {
      for (const rest of findings.slice(id - 1)) verdicts.set(rest.id, { class: "patch", note: "" });
      break;
    }
    const kind = classes.find((name) => keyOf(name) === key);
    const question = kind && NOTES[kind];
    const sameAs = kind ? undefined : Number(await run.menu("The same as which?", earlier));
    verdicts.set(id, { class: kind, sameAs, note: question ? (await run.ask(question)).trim() : "" });
  }
  return verdicts;
}

/** What has no usable verdict is sent back once. */
async function byExecutor(run: ActionContext, findings: readonly Finding[]): Promise<Verdicts> {
  const subject = subjectOf(run);
  const task = triageTask(subject, findings, await teamRules(run), run.variables.user_skill_level);
  const verdicts: Verdicts = new Map();
  const open = (): number[] => findings.map(({ id }) => id).filter((id) => !verdicts.has(id));
  let fault = "Its reply held no verdicts.";
  for (let round = 0; round < 2 && open().length > 0; round++) {
    const again = `## Still open\n\nA first reply gave no verdict in one of the classes above for these ids: ${open().join(", ")}. Reply for those only.`;
    const reply = replyIn((await run.workApart([{ text: paragraphs(task, round > 0 && again), access: "read" }]))[0]);
    if (typeof reply !== "string") {
      fault = reply.failure;
      if (verdicts.size > 0) run.warn(`Triage failed when it was asked again: ${fault}`);
      break;
    }
    for (const [id, verdict] of readVerdicts(reply, findings, subject.spec !== null))
      if (!verdicts.has(id)) verdicts.set(id, verdict);
  }
  if (verdicts.size === 0) return failUntilResumed(run, "Triage failed.", [fault], findings);
  if (open().length > 0) run.warn(`Triage left ${count(open().length, "finding")} without a class; see under Patch.`);
  return verdicts;
}

async function teamRules(run: ActionContext): Promise<Quoted[]> {
  const protection = await protectionOf(run.files);
  const rules: Quoted[] = [];
  for (const path of [await findProjectContext(await surveyFor(run)), ...MEMORY_FILES]) {
    if (!path || (await run.files.kind(path)) !== "file" || (await protection.faultOf(path))) continue;
    rules.push({ path, text: (await run.files.read(path)) ?? "" });
  }
  return rules;
}
