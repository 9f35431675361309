import { type Action, DOCUMENT_SET_BACK, OPEN_DOCUMENT } from "@stepwright/engine";
import { AGENT_ACTIONS } from "./agents/index.ts";
import { BUILD_ACTIONS } from "./builds/index.ts";
import { DEV_STORY_ACTIONS } from "./dev-story/index.ts";
import { elicit } from "./facilitation/elicit.ts";
import { party } from "./facilitation/party.ts";
import { rankMethods } from "./facilitation/rank-methods.ts";
import { GUARD_WORK, guardWork } from "./guard/guard-work.ts";
import { DISCOVER_INPUTS, discover } from "./inputs.ts";
import { CLOSE_MEMLOG, closeMemlog, KEEP_MEMLOG, keepMemlog, OPEN_MEMLOG, openMemlog } from "./memlog.ts";
import { openingDocument } from "./open-document.ts";
import { askQuestions } from "./questions.ts";
import { REPORT_UNREACHED, reportUnreached } from "./report-unreached.ts";
import { REVIEW_ACTIONS } from "./review/index.ts";
import { settleSetback } from "./set-back-document.ts";
import { guardTracker } from "./sprint/guard-tracker.ts";
import { pickStory } from "./sprint/pick-story.ts";
import { readEpics, reportTotals, updateTracker } from "./sprint/plan-sprint.ts";
import { acceptStory, bindStory } from "./sprint/project-story.ts";
import { checkStoryText, draftStoryText, gatherStoryContext, saveStory } from "./sprint/write-story.ts";

/** Every action that a step can name without registering it. Stored runs refer to these names. */
export const BUILTIN_ACTIONS: Readonly<Record<string, Action>> = {
  [OPEN_DOCUMENT]: openingDocument(),
  [DOCUMENT_SET_BACK]: settleSetback,
  [DISCOVER_INPUTS]: discover,
  [GUARD_WORK]: guardWork,
  [REPORT_UNREACHED]: reportUnreached,
  "sprint.guard-tracker": guardTracker,
  "questions.ask": askQuestions,
  "facilitation.rank-methods": rankMethods,
  "facilitation.elicit": elicit,
  "facilitation.party": party,
  "sprint.pick-story": pickStory,
  "sprint.gather-context": gatherStoryContext,
  "sprint.draft-story": draftStoryText,
  "sprint.check-story": checkStoryText,
  "sprint.save-story": saveStory,
  "sprint.bind-story": bindStory,
  "sprint.accept-story": acceptStory,
  "sprint.read-epics": readEpics,
  "sprint.update-tracker": updateTracker,
  "sprint.report-totals": reportTotals,
  [OPEN_MEMLOG]: openMemlog,
  [KEEP_MEMLOG]: keepMemlog,
  [CLOSE_MEMLOG]: closeMemlog,
  ...BUILD_ACTIONS,
  ...REVIEW_ACTIONS,
  ...AGENT_ACTIONS,
  ...DEV_STORY_ACTIONS,
};
