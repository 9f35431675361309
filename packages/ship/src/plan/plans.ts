import { isWithin, tidyPath } from "@stepwright/files";
import { type Failure, listSome } from "@stepwright/parser";
import { SETTINGS_FILE, STANDARD_OUTPUT, type Survey } from "@stepwright/project";
import type { Plans } from "../state.ts";
import type { Backlog } from "./backlog.ts";
import type { Checkout, Paths } from "./repository.ts";

const INSTALL = ["_bmad", SETTINGS_FILE];

/** Works out which of the plans git holds, and so where a story's records go. `extra` is carried too if it must be. */
export async function locatePlans(
  { files, layout }: Survey,
  backlog: Backlog,
  { repository, head }: Checkout,
  paths: Paths,
  extra: readonly string[],
): Promise<Plans> {
  const { tracker, specFolder, sources, storyFolders } = backlog;
  const lead = paths.inRepository(sources[0] ?? layout.tracker);
  const areInPlace = lead === undefined || (await repository.filesAmong(head, [lead])).size === 0;

  const { output, planning, implementation } = layout;
  const homes = [...INSTALL, ...extra, planning, implementation, ...sources, ...storyFolders, specFolder ?? planning];
  // `docs` and the like hold much else, which is the person's own.
  if (output === STANDARD_OUTPUT) homes.push(output);
  const present = await Promise.all(
    homes.map(async (path) => (path !== "." && (await files.kind(path)) ? [path] : [])),
  );
  const candidates = [...new Set(present.flat())];
  const tops = candidates.filter((path) => !candidates.some((other) => other !== path && isWithin(other, path)));
  const carried = tops.map(async (path) => {
    const inside = paths.inRepository(path);
    if (inside === undefined) return [path];
    const untracked = await repository.list(["ls-files", "-z", "--others", "--directory", "--", inside]);
    return untracked.map((each) =>
      isWithin(inside, tidyPath(each)) ? tidyPath(path, each.slice(inside.length + 1)) : path,
    );
  });

  const deferredWork = tidyPath(implementation, "deferred-work.md");
  return {
    tracker,
    specFolder,
    deferredWork,
    areInPlace,
    owned: [...new Set([...sources, layout.tracker, deferredWork])],
    storyFolders,
    carried: (await Promise.all(carried)).flat(),
    places: { output_folder: output, planning_artifacts: planning, implementation_artifacts: implementation },
  };
}

/** The run reads the plans that are committed, so it must not start while the person sees others. */
export async function uncommittedPlans(
  { repository }: Checkout,
  paths: Paths,
  ifTracked: readonly string[],
  always: readonly string[],
): Promise<Failure | undefined> {
  const changed = async (files: readonly string[], untracked: string): Promise<string[]> => {
    const inside = files.flatMap((file) => paths.inRepository(file) ?? []);
    const status = ["status", "--porcelain", "-z", "--no-renames", `--untracked-files=${untracked}`, "--", ...inside];
    return inside.length > 0 ? (await repository.list(status)).map((row) => paths.shown(row.slice(3))) : [];
  };
  const found = (await Promise.all([changed(ifTracked, "no"), changed(always, "all")])).flat();
  if (found.length === 0) return undefined;
  const message = `These plans have uncommitted changes, and the run starts from HEAD: ${listSome(found)}. Commit them, then run \`bmad ship\` again.`;
  return { code: "uncommitted-plans", message };
}
