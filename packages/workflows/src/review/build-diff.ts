import { type Action, type ActionContext, paragraphs } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import {
  type Diff,
  describeSize,
  narrowed,
  readGiven,
  readSource,
  type Source,
  sourceInPaths,
  splitList,
} from "@stepwright/review";
import { protectionOf } from "../protection.ts";
import { findSpec } from "./load-spec.ts";
import { keepDiff } from "./memos.ts";

const SOURCES = [
  { key: "U", label: "Uncommitted changes: staged, unstaged and new files" },
  { key: "S", label: "Staged changes only" },
  { key: "B", label: "This branch against a base" },
  { key: "R", label: "A range of commits, or one commit" },
  { key: "D", label: "A diff or a list of files, pasted or by path" },
  { key: "Q", label: "Quit" },
];
const QUESTIONS: Record<string, string> = {
  B: "Which branch is the base, such as main?",
  R: "Which commits? Give a range such as HEAD~3..HEAD, or one commit.",
  D: "Paste a diff, or give the path of a patch, or the paths of the files to review.",
};

export const buildDiff: Action = async (run) => {
  const { source, spec } = await readGiven(run.files, run.options.args, run.variables);
  // A wrong path is better refused now than after the person has answered questions.
  if (spec) await findSpec(run, spec);
  const known: Source | undefined = source ?? (run.options.yolo ? { kind: "uncommitted" } : undefined);
  const whole = known ? await diffOf(run, known) : await askForDiff(run);
  const only = splitList(run.variables.only ?? "").map((path) => run.files.localPath(path));
  const diff = only.length > 0 ? narrowed(whole, only) : whole;
  await keepDiff(run, diff);
  run.tell(`Found ${diff.title}: ${describeSize(diff.files)}`);
};

async function diffOf({ files, variables }: ActionContext, source: Source): Promise<Diff> {
  return readSource(files, await protectionOf(files), source, variables.repo);
}

async function askForDiff(run: ActionContext): Promise<Diff> {
  let key: string | undefined;
  for (let complaint = ""; ; ) {
    key ??= await run.menu(paragraphs(complaint, "What is to be reviewed?"), SOURCES);
    if (key === "Q") return run.halt({ code: "review-declined", message: "Nothing was reviewed." });
    const question: string | undefined = QUESTIONS[key];
    const reply: string = question ? await run.ask(paragraphs(complaint, `${question} Say nothing to go back.`)) : key;
    complaint = "";
    try {
      const source = reply.trim() ? await sourceInReply(run, key, reply) : undefined;
      if (source) return await diffOf(run, source);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaint = error.file ? `${error.file}: ${error.message}` : error.message;
    }
    if (!question || !complaint) key = undefined;
  }
}

async function sourceInReply({ files }: ActionContext, key: string, reply: string): Promise<Source> {
  const text = reply.trim();
  if (key === "U" || key === "S") return { kind: key === "U" ? "uncommitted" : "staged" };
  if (key === "B") return { kind: "branch", base: text };
  if (key === "R") return { kind: "range", range: text };
  if (/^(?:diff |--- |\+\+\+ |@@ )/m.test(text)) return { kind: "pasted", text: reply };
  const paths = (await files.kind(text)) ? [text] : splitList(text);
  return sourceInPaths(paths);
}
