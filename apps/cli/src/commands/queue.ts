import { setTimeout as sleep } from "node:timers/promises";
import type { Project, RunState } from "@stepwright/sdk";
import { noteShownWarnings, shownWarnings } from "@stepwright/sdk/apps";
import { follow } from "../follow.ts";
import { colour, present, print } from "../output/print.ts";

const POLL_MS = 300;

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
      { ...invocation, project: awaitingWorkers(invocation.project) },
      async (watch) => {
        const state = await move(watch);
        // A call that drives a run returns only once it is at rest.
        if (state.status === "running" && !state.ship?.wakeAt) throw new Queued(state);
        return state;
      },
      known,
    );
  } catch (error) {
    if (!(error instanceof Queued)) throw error;
    const [{ flags, project }, { state }] = [invocation, error];
    const warnings = flags.json ? state.warnings : await takeUnshown(project, state);
    return present({ ...state, warnings }, flags.json, ({ run }) => [
      `Queued for \`bmad worker\`; \`bmad status ${run}\` shows how it stands.`,
    ]);
  }
};

/** The run's warnings that the person has not seen. From here on they count as shown. */
async function takeUnshown({ root }: Project, { run, warnings }: RunState): Promise<string[]> {
  const wasShown = await shownWarnings(root, run);
  const unshown = warnings.filter((warning) => !wasShown(warning));
  await noteShownWarnings(root, run, unshown);
  return unshown;
}

/** For a person who answers at a prompt: they stay for the next one, and are told what the worker did. */
function awaitingWorkers(project: Project): Project {
  return {
    ...project,
    async answer(run, request, answer, { onEvent, signal } = {}) {
      let told = 0;
      let state = await project.answer(run, request, answer, {
        signal,
        onEvent(event) {
          told++;
          onEvent?.(event);
        },
      });
      if (state.status !== "running") return state;
      print(colour.dim("  Waiting for a worker. Ctrl-C leaves the run on the queue."));
      while (state.status === "running") {
        await sleep(POLL_MS, undefined, { signal });
        state = await project.status(run);
      }
      const log = await project.log(run);
      const answered = log.findLastIndex((event) => event.type === "answer" && event.id === request);
      for (const event of log.slice(answered + told)) onEvent?.(event);
      return state;
    },
  };
}
