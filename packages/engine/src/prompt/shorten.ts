import type { Pending, RunData } from "../machine/run-data.ts";
import type { Request } from "../protocol.ts";
import type { EngineSetup } from "../setup.ts";
import { renderRequest } from "./render.ts";

const BYTES_A_TOKEN = 4;

/** The pending request with as much of its inputs as lets the prompt fit in so many bytes. Nothing else is left out. */
export async function renderWithin(
  setup: EngineSetup,
  run: RunData,
  pending: Pending,
  bytes: number,
): Promise<Request> {
  let budget = Math.min(run.options.budget ?? Number.POSITIVE_INFINITY, bytes / BYTES_A_TOKEN);
  for (let tries = 1; ; tries++) {
    budget = Math.max(0, Math.floor(budget));
    const { request } = await renderRequest(setup, { ...run, options: { ...run.options, budget } }, pending);
    const excess = Buffer.byteLength(request.prompt) - bytes;
    if (excess <= 0 || budget === 0) return request;
    // Inputs come in whole sections, so a little less budget may change nothing. The steps grow until it does.
    budget = Math.min(budget - excess / BYTES_A_TOKEN, budget * (1 - tries / 10));
  }
}
