import { once } from "node:events";
import { memoryLock } from "@stepwright/files";
import type { Settings } from "@stepwright/project";
import type { Job } from "../job.ts";
import type { Kit } from "../kit.ts";
import type { Session } from "../reply/converse.ts";
import { leaveGuest, takeGuest } from "../stays.ts";
import type { Surroundings } from "../surroundings.ts";
import { launchOf } from "./agents.ts";
import { AgentProcess } from "./process.ts";
import { AgentSession } from "./session.ts";

/** Agents set up their own database as they start, and one that starts beside another can die of that. */
const turnToStart = memoryLock();

export function openAgent(
  name: string,
  { servers, keyVariables }: Kit,
  settings: Settings,
  surroundings: Surroundings,
): (job: Job) => Promise<Session> {
  const launch = launchOf(name, settings, surroundings, keyVariables);
  const kind = JSON.stringify([launch, servers]);

  const start = async (job: Job): Promise<AgentProcess> => {
    job.signal.throwIfAborted();
    const turn = turnToStart(launch.command.join(" "));
    const letNextStart = (): void => void turn.then((release) => release());
    // The signal fires at the end of every job, so a start that fails holds up no other.
    await Promise.race([turn, once(job.signal, "abort").then(letNextStart)]);
    job.signal.throwIfAborted();
    return new AgentProcess(job, launch, job.request.access ? [] : servers, letNextStart);
  };

  return async (job) => {
    const agent = (await takeGuest<AgentProcess>(job, kind)) ?? (await start(job));
    return new AgentSession(job, agent, (isSound) => leaveGuest(job, kind, agent, isSound));
  };
}
