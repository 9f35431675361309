import elicitationRank from "../builtin/advanced-elicitation/steps/step-00-rank.md?raw";
import elicitationMethods from "../builtin/advanced-elicitation/steps/step-01-methods.md?raw";
import elicitationEntry from "../builtin/advanced-elicitation/workflow.md?raw";
import storyPick from "../builtin/create-story/steps/step-01-pick.md?raw";
import storyGather from "../builtin/create-story/steps/step-02-gather.md?raw";
import storyDraft from "../builtin/create-story/steps/step-03-draft.md?raw";
import storyCheck from "../builtin/create-story/steps/step-04-check.md?raw";
import storySave from "../builtin/create-story/steps/step-05-save.md?raw";
import storyEntry from "../builtin/create-story/workflow.md?raw";
import partyDiscuss from "../builtin/party-mode/steps/step-01-discuss.md?raw";
import partyEntry from "../builtin/party-mode/workflow.md?raw";
import planningRead from "../builtin/sprint-planning/steps/step-01-read.md?raw";
import planningUpdate from "../builtin/sprint-planning/steps/step-02-update.md?raw";
import planningReport from "../builtin/sprint-planning/steps/step-03-report.md?raw";
import planningEntry from "../builtin/sprint-planning/workflow.md?raw";
import { AGENT_FILES } from "./agents/index.ts";
import { REVIEW_FILES } from "./review/index.ts";
import { SHIP_FILES } from "./ship/index.ts";

/** The built-in workflows' files. They are imported, so that they travel inside any bundle. */
export const BUILTIN_FILES: ReadonlyMap<string, string> = new Map([
  ["builtin:advanced-elicitation/steps/step-00-rank.md", elicitationRank],
  ["builtin:advanced-elicitation/steps/step-01-methods.md", elicitationMethods],
  ["builtin:advanced-elicitation/workflow.md", elicitationEntry],
  ["builtin:create-story/steps/step-01-pick.md", storyPick],
  ["builtin:create-story/steps/step-02-gather.md", storyGather],
  ["builtin:create-story/steps/step-03-draft.md", storyDraft],
  ["builtin:create-story/steps/step-04-check.md", storyCheck],
  ["builtin:create-story/steps/step-05-save.md", storySave],
  ["builtin:create-story/workflow.md", storyEntry],
  ["builtin:party-mode/steps/step-01-discuss.md", partyDiscuss],
  ["builtin:party-mode/workflow.md", partyEntry],
  ["builtin:sprint-planning/steps/step-01-read.md", planningRead],
  ["builtin:sprint-planning/steps/step-02-update.md", planningUpdate],
  ["builtin:sprint-planning/steps/step-03-report.md", planningReport],
  ["builtin:sprint-planning/workflow.md", planningEntry],
  ...REVIEW_FILES,
  ...SHIP_FILES,
  ...AGENT_FILES,
]);
