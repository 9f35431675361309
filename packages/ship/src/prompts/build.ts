import { bullets, fenced, paragraphs, section } from "@stepwright/engine";
import { describeFinding } from "../records/deferred.ts";
import { inCode, safeLine } from "../records/text.ts";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { asJson, criteriaSection } from "./parts.ts";

const RULES = [
  "Write the code, and tests that fail without it. Finish within this turn: nothing goes on after it.",
  "Code decides whether the story is done. It runs the checks on a clean copy of your files, without those that git ignores, and a reviewer then reads the diff.",
  "Do not commit, and leave the tracker, the epics and the stories' files alone. The engine writes them, and drops your changes to them. Files of secrets, such as `.env`, never land.",
  "Do not weaken, skip or delete a test, or change what the checks run, unless the story calls for it.",
  "If the story needs a purchase, a credential or a decision that is not yours, invent none: halt with one precise question. Your work so far is kept.",
];
const FIELDS = [
  "`text`: a few lines on the story's work as a whole, for whoever builds the next. They replace an earlier attempt's.",
  "`evidence`: for each criterion's number, the one file (or `path:line`) that shows that it is met. A test of it is best.",
  "`changedTests`: a reason for each existing test that you changed or removed, and for each script or setting of the checks that you changed, by its path. Tests that you added need none.",
  "`halt`: your question, in place of the two above, if you cannot go on.",
];

export function buildPrompt(
  { record, yard, files }: Ship,
  story: Story,
  work: Work,
  folder: string,
  deferred: readonly string[],
): string {
  const { checks, plans } = record;
  const { conflicts, review, guidance, feedback } = work;
  const spec = plans.specFolder && yard.paths.inFolder(plans.specFolder);
  const isBegun = work.kept !== null;
  return paragraphs(
    `# Build story ${story.id}: ${safeLine(story.title)}`,
    `Work in this folder, and nowhere else: ${folder}`,
    `It is a git worktree of the project with all the stories before this one in it. Paths count from there. The folder can differ from one request to the next.${spec ? ` Read ${spec}/SPEC.md and its companions first.` : ""}`,
    section(`The story: ${yard.paths.inFolder(story.file ?? "")}`, fenced(work.text.replaceAll(`${files.root}/`, ""))),
    criteriaSection(work.criteria),
    section(
      "Deferred by earlier reviews",
      deferred.length > 0 && "Mend these only where they lie in your way, and do not repeat them.",
      bullets(deferred),
    ),
    section(
      "The checks",
      checks.length > 0
        ? "Each must pass. You may run them, exactly as they are written here."
        : "The project has none yet.",
      bullets(checks.map(inCode)),
    ),
    section("Your task", bullets(RULES), story.entry?.invokeDevWith),
    section("From the story's owner", ...guidance),
    section(
      "Where the work stands",
      isBegun && "The work so far is in the folder; `git status` shows it. Go on from it.",
      work.nested !== null &&
        story.builds === 0 &&
        "The project's own workflow has been through this story. See that each criterion is met, and hand in the evidence.",
      conflicts.length > 0 &&
        `Other stories have landed meanwhile, and these files conflict with them. Resolve git's markers so that both sides work: ${conflicts.map((path) => yard.paths.shown(path)).join(", ")}.`,
      feedback !== null && `The last attempt was not accepted. ${feedback}`,
      review.open.length > 0 &&
        "The reviewer holds these to be serious. Mend each. If one is wrong, let the code or a test show why, since the reviewer does not hear from you.",
      bullets(review.open.map(describeFinding)),
    ),
    section(
      "What to hand in",
      bullets(FIELDS),
      asJson({ evidence: Object.fromEntries(work.criteria.map(({ n }) => [n, "path"])), changedTests: {} }),
    ),
  );
}
