import type { Job } from "../job.ts";
import type { Session } from "../reply/converse.ts";
import type { Section } from "../settings/reader.ts";
import type { Surroundings } from "../surroundings.ts";
import { launchOf } from "./agents.ts";
import { AgentSession } from "./session.ts";

export function openAgent(agent: string, settings: Section, surroundings: Surroundings): (job: Job) => Session {
  const launch = launchOf(agent, settings, surroundings);
  return (job) => new AgentSession(job, launch);
}
