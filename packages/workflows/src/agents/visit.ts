import {
  type Agent,
  type Entry,
  fullMenu,
  type Home,
  homeOf,
  openAgent,
  type Sidecar,
  sidecarOf,
} from "@stepwright/agents";
import type { ActionContext } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import { ACTING_AGENT } from "./names.ts";

/** One turn of a conversation, with the persona as its files have it now. */
export interface Visit {
  run: ActionContext;
  home: Home;
  agent: Agent;
  sidecar: Sidecar | undefined;
  menu: Entry[];
}

export async function visitOf(run: ActionContext): Promise<Visit> {
  const persona = run.options.set[ACTING_AGENT];
  if (!persona)
    throw new InputError("usage", "No persona is named; write `bmad agent NAME`, with one from `bmad list`.");
  const home = await homeOf(run.files, run.options.set);
  const agent = await openAgent(home, persona);
  const sidecar = await sidecarOf(home, agent);
  return { run, home, agent, sidecar, menu: fullMenu(agent.menu, sidecar !== undefined) };
}
