import type { Effect, RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import type { EngineSetup } from "../setup.ts";
import { act, type Runner } from "./act.ts";
import { load, open } from "./load.ts";
import { look } from "./look.ts";
import { save } from "./save.ts";

/** Does the I/O that the machine asked for. */
export async function perform(setup: EngineSetup, run: RunData, effect: Effect, runner: Runner): Promise<Result> {
  const { files } = setup;
  switch (effect.kind) {
    case "open":
      return open(setup, run, effect);
    case "load":
      return load(setup, run, effect);
    case "act":
      return act(setup, run, effect, runner);
    case "save":
      await runner.syncJournal();
      return save(files, run, effect.accept);
    case "mend":
      return look(setup, run, runner.syncJournal, effect.onlyNotes);
    case "probe": {
      const found = effect.paths.map(async (path) => [path, (await files.kind(path)) !== undefined]);
      return { kind: "probe", exists: Object.fromEntries(await Promise.all(found)) };
    }
  }
}
