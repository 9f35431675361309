import type { Action } from "@stepwright/engine";
import { onBuild } from "./build.ts";
import { clarify } from "./clarify.ts";
import { close, enter } from "./marks.ts";
import { commit, result, review, triage, work } from "./parts.ts";
import { approve, plan } from "./plan.ts";
import { approveQuickSpec, markQuickSpec, reviewQuickDev, startQuickDev } from "./quick-flow.ts";
import { route } from "./route.ts";

export const BUILD_ACTIONS: Record<string, Action> = {
  "spec.route": onBuild(route),
  "spec.clarify": onBuild(clarify),
  "spec.enter": onBuild(enter),
  "spec.plan": onBuild(plan),
  "spec.approve": onBuild(approve),
  "spec.work": onBuild(work),
  "spec.review": onBuild(review),
  "spec.triage": onBuild(triage),
  "spec.result": onBuild(result),
  "spec.close": onBuild(close),
  "spec.commit": onBuild(commit),
  "quick.start": startQuickDev,
  "quick.review": reviewQuickDev,
  "quick.mark": markQuickSpec,
  "quick.approve": approveQuickSpec,
};
