import type { Settings } from "@stepwright/project";
import { withoutModelKeys } from "../child.ts";
import type { Job } from "../job.ts";
import type { Session } from "../reply/converse.ts";
import { keyVariablesOf, type ModelTarget } from "../settings/settings.ts";
import type { Surroundings } from "../surroundings.ts";
import { Caller } from "./call.ts";
import { openEndpoint } from "./endpoint.ts";
import { ModelSession } from "./session.ts";

export async function openModel(
  model: ModelTarget,
  fallback: ModelTarget | undefined,
  settings: Settings,
  surroundings: Surroundings,
): Promise<(job: Job) => Session> {
  const primary = await openEndpoint(model, settings, surroundings);
  const caller = new Caller(primary, fallback && (() => openEndpoint(fallback, settings, surroundings)));
  const environment = withoutModelKeys(surroundings.environment, keyVariablesOf(settings));
  return (job) => new ModelSession(job, caller, environment);
}
