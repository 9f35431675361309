import type { Settings } from "@stepwright/project";
import { withoutModelKeys } from "../child.ts";
import { directTools } from "../defined/tools.ts";
import type { Job } from "../job.ts";
import type { Kit } from "../kit.ts";
import type { Toolbox } from "../mcp/toolbox.ts";
import type { Session } from "../reply/converse.ts";
import type { ModelTarget } from "../settings/settings.ts";
import { leaveGuest, takeGuest } from "../stays.ts";
import type { Surroundings } from "../surroundings.ts";
import { Caller } from "./call.ts";
import { openEndpoint } from "./endpoint.ts";
import { ModelSession } from "./session.ts";

export async function openModel(
  model: ModelTarget,
  fallback: ModelTarget | undefined,
  { servers, tools, keyVariables }: Kit,
  settings: Settings,
  surroundings: Surroundings,
): Promise<(job: Job) => Promise<Session>> {
  const primary = await openEndpoint(model, settings, surroundings);
  const caller = new Caller(primary, fallback && (() => openEndpoint(fallback, settings, surroundings)));
  const environment = withoutModelKeys(surroundings.environment, keyVariables);
  const direct = directTools(tools, surroundings);
  const kind = JSON.stringify(servers);

  return async (job) => {
    if (job.request.kind !== "work" || job.request.access) return new ModelSession(job, caller, environment);
    if (servers.length === 0) return new ModelSession(job, caller, environment, direct);
    const toolbox =
      (await takeGuest<Toolbox>(job, kind)) ?? new (await import("../mcp/toolbox.ts")).Toolbox(servers, environment);
    const leave = (isSound: boolean): Promise<void> => leaveGuest(job, kind, toolbox, isSound);
    try {
      return new ModelSession(job, caller, environment, { ...direct, ...(await toolbox.toolsFor(job)) }, leave);
    } catch (error) {
      await leave(false);
      throw error;
    }
  };
}
