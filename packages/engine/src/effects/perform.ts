import type { Effect, RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import type { EngineSetup } from "../setup.ts";
import { act } from "./act.ts";
import { load, open } from "./load.ts";
import { save } from "./save.ts";

/** Does the I/O that the machine asked for. `syncJournal` is called before anything is written. */
export async function perform(
  setup: EngineSetup,
  run: RunData,
  effect: Effect,
  syncJournal: () => Promise<void>,
): Promise<Result> {
  const { files } = setup;
  switch (effect.kind) {
    case "open":
      return open(setup, run, effect);
    case "load":
      return load(files, run, effect);
    case "act":
      return act(setup, run, effect, syncJournal);
    case "save":
      await syncJournal();
      return save(files, run, effect.accept);
    case "probe": {
      const found = effect.paths.map(async (path) => [path, (await files.kind(path)) !== undefined]);
      return { kind: "probe", exists: Object.fromEntries(await Promise.all(found)) };
    }
  }
}
