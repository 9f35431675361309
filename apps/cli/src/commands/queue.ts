import type { RunState } from "@stepwright/sdk";
import { follow } from "../follow.ts";
import { present } from "../output/print.ts";

/** Ends the following of a run that has been left to the workers. */
class Queued extends Error {
  constructor(readonly state: RunState) {
    super("queued");
  }
}

/** As `follow`, but a run that has gone on the queue is a success, with nothing more to wait for. */
export const followUnlessQueued: typeof follow = async (invocation, move, known) => {
  try {
    return await follow(
      invocation,
      async (watch) => {
        const state = await move(watch);
        // A call that drives a run returns only once it is at rest.
        if (state.status === "running") throw new Queued(state);
        return state;
      },
      known,
    );
  } catch (error) {
    if (!(error instanceof Queued)) throw error;
    return present(error.state, invocation.flags.json, ({ run }) => [
      `Queued for \`bmad worker\`; \`bmad status ${run}\` shows how it stands.`,
    ]);
  }
};
