import { realpath } from "node:fs/promises";
import { type Failure, StepwrightError, toFailure } from "@stepwright/parser";
import { Settings, type Survey } from "@stepwright/project";
import { unmergedLandings } from "./plan/earlier-runs.ts";
import { uncommittedPlans } from "./plan/plans.ts";
import { findCheckout, Paths } from "./plan/repository.ts";

/** What git says about shipping here. */
export interface Readiness {
  obstacle: Failure | undefined;
  /** By a story's key, the branch that it has landed on and that is not merged. */
  landed: Map<string, string>;
  /** The root of the repository that has those branches, from the project's. */
  repository: string;
}

/** Asks git alone, for a caller that has read the plans already and names their files. */
export async function readinessToShip(
  { files }: Survey,
  start: string,
  plans: { sources: readonly string[]; storyFiles: readonly string[] },
): Promise<Readiness> {
  try {
    const checkout = await findCheckout(files, start, (await Settings.read(files)).section("ship").text("repository"));
    const paths = new Paths(await realpath(files.root), checkout.path);
    // Plans that git does not hold are used where they lie.
    const lead = plans.sources.slice(0, 1).flatMap((file) => paths.inRepository(file) ?? []);
    const areHeld = lead.length > 0 && (await checkout.repository.filesAmong(checkout.head, lead)).size > 0;
    const [obstacle, landings] = await Promise.all([
      uncommittedPlans(checkout, paths, plans.sources, areHeld ? plans.storyFiles : []),
      unmergedLandings(checkout.repository),
    ]);
    const landed = new Map(Array.from(landings, ([key, { branch }]) => [key, branch]));
    return { obstacle, landed, repository: checkout.path };
  } catch (error) {
    if (!(error instanceof StepwrightError)) throw error;
    return { obstacle: toFailure(error), landed: new Map(), repository: "." };
  }
}
