import { findProjectContext } from "@stepwright/discovery";
import { type Action, type ActionContext, bullets, fenced, paragraphs } from "@stepwright/engine";
import { count } from "@stepwright/parser";
import { protectionOf } from "../protection.ts";
import { surveyFor } from "../survey.ts";
import { replyIn } from "./collect.ts";
import { distinctFindings, type Finding, type FindingClass, placeOf } from "./findings.ts";
import { CLASSIFIED, diffOf, layersOf, specOf } from "./memos.ts";
import { describeFinding, failUntilResumed } from "./report.ts";
import { groundRules, quote, quoteDiff, quoteSpec } from "./reviewers.ts";
import { applyVerdicts, classesFor, readVerdicts, type Verdicts } from "./verdicts.ts";

const MEANINGS: Record<FindingClass, string> = {
  intent_gap: "what is wanted was never said, and nothing that is known settles it",
  bad_spec: "the spec is wrong or unclear, and the code followed it",
  patch: "the code can be fixed, and nobody has to decide anything first",
  defer: "real, but it was there before this change",
  reject: "noise, mistaken, or handled elsewhere",
};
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
  const classes = classesFor(specOf(run) !== null);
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
  const hasSpec = specOf(run) !== null;
  const task = await triageTask(run, findings);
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
    for (const [id, verdict] of readVerdicts(reply, findings, hasSpec))
      if (!verdicts.has(id)) verdicts.set(id, verdict);
  }
  if (verdicts.size === 0) return failUntilResumed(run, "Triage failed.", [fault], findings);
  if (open().length > 0) run.warn(`Triage left ${count(open().length, "finding")} without a class; see under Patch.`);
  return verdicts;
}

async function triageTask(run: ActionContext, findings: readonly Finding[]): Promise<string> {
  const spec = specOf(run);
  const level = run.variables.user_skill_level;
  const listed = findings.map((finding) => {
    const { id, sources, title, detail, also } = finding;
    const more = also.map((other) => `${other.title}: ${other.detail}`);
    return { id, source: sources.join("+"), title, detail: paragraphs(detail, ...more), location: placeOf(finding) };
  });
  return paragraphs(
    "# Triage",
    "Reviewers who knew little of this project raised the findings below. Check each against the diff, and against the project if you can read it; change nothing. Put each in exactly one class:",
    bullets(classesFor(spec !== null).map((name) => `\`${name}\`: ${MEANINGS[name]}`)),
    !spec && "There is no spec. A doubt about what was wanted is `patch` if code can settle it, and `defer` if not.",
    "When in doubt between two classes, take the one that comes first above. Reject only what you can show to be so.",
    `Reply with a JSON array and nothing else, with one element for every finding: {"id": 1, "class": "patch", "note": "…"}. The note gives the reason in a sentence${spec ? "; for `intent_gap` it says what to clarify, and for `bad_spec` it is the amendment that you propose" : ""}. Where a finding is the same issue as another, add "same_as" with the other's id.`,
    level && `The notes are for a reader whose skill level is: ${level}.`,
    groundRules(run),
    ...(await teamRules(run)),
    spec ? quoteSpec(spec) : "",
    quoteDiff(diffOf(run)),
    "## The findings",
    fenced(JSON.stringify(listed, null, 1)),
  );
}

async function teamRules(run: ActionContext): Promise<string[]> {
  const protection = await protectionOf(run.files);
  const rules: string[] = [];
  for (const path of [await findProjectContext(await surveyFor(run)), ...MEMORY_FILES]) {
    if (!path || (await run.files.kind(path)) !== "file" || (await protection.faultOf(path))) continue;
    rules.push(quote("The team's rules", { path, text: (await run.files.read(path)) ?? "" }));
  }
  return rules;
}
