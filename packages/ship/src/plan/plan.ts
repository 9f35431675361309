import { realpath } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import type { RunOptions } from "@stepwright/engine";
import { isWithin, type ProjectFiles } from "@stepwright/files";
import { type Failure, InputError } from "@stepwright/parser";
import { surveyProject } from "@stepwright/project";
import { type Commands, chooseCommands } from "../checks/choose.ts";
import { thisProcess } from "../driver.ts";
import type { ShipHost } from "../host.ts";
import type { Ledger } from "../ledger.ts";
import { usualSubject } from "../records/commit-message.ts";
import { readShipSettings, type ShipSettings } from "../settings.ts";
import { hasLanded, type ShipChoices, STATE_VERSION } from "../state.ts";
import { BRANCH_PREFIX } from "../worktrees/branches.ts";
import { unmergedLandings } from "./earlier-runs.ts";
import { locatePlans, uncommittedPlans } from "./plans.ts";
import { queueOf } from "./queue.ts";
import { findCheckout, Paths } from "./repository.ts";
import { readScope } from "./scope.ts";

/** What a run would do. Making it changes nothing. */
export interface Plan extends Ledger {
  settings: ShipSettings;
  commands: Commands;
  warnings: string[];
  /** Why the run would halt at once. */
  obstacle: Failure | undefined;
}

export function choicesOf(options: Pick<RunOptions, "choices">): ShipChoices {
  return options.choices ?? {};
}

/** Throws an InputError for anything that would keep the run from starting. */
export async function makePlan(
  files: ProjectFiles,
  host: ShipHost,
  run: string,
  options: Pick<RunOptions, "args" | "set" | "executor" | "choices">,
): Promise<Plan> {
  const choices = choicesOf(options);
  const settings = await readShipSettings(files, host, choices, options.executor);
  if (!Number.isInteger(settings.parallel) || settings.parallel < 1 || settings.parallel > 32) {
    throw new InputError("usage", "The number of stories to build side by side must be a whole number from 1 to 32.");
  }
  for (const name of Object.values(settings.executors)) await host.checkExecutor(name);
  const own = settings.source.section("ship");
  const checkout = await findCheckout(
    files,
    host.start,
    choices.repository ?? options.set.repo ?? own.text("repository"),
  );
  const paths = new Paths(await realpath(files.root), checkout.path);
  const survey = await surveyProject(files, options.set);
  const scope = await readScope(survey, host.start, options.args);
  const { backlog } = scope;
  const workflow = settings.with === undefined ? [] : [await host.findWorkflow(settings.with)];
  const [plans, landed, commands, subject] = await Promise.all([
    locatePlans(survey, backlog, checkout, paths, workflow),
    unmergedLandings(checkout.repository),
    chooseCommands(checkout, paths, choices, settings.source, host),
    usualSubject(checkout.repository),
  ]);
  // A branch that was squashed into HEAD is merged in all but name, and then the committed plans say so.
  if (!plans.areInPlace) for (const { key, status } of backlog.stories) if (status === "done") landed.delete(key);
  const { stories, builtOn, warnings } = queueOf(scope, landed);

  const toBuild = stories.filter((story) => !hasLanded(story));
  const storyFiles = toBuild.flatMap(({ file }) => file ?? []);
  const [ifTracked, always] = plans.areInPlace
    ? [[...backlog.sources, ...storyFiles], []]
    : [backlog.sources, storyFiles];
  const nothingLeft = { code: "no-story", message: "No story is left to build; `bmad status` shows the sprint." };
  return {
    record: {
      version: STATE_VERSION,
      scope: options.args.join(" "),
      repository: checkout.path,
      home: join(worktreesFolder(files, host, checkout.repository.folder, own.text("worktrees")), run),
      hooks: checkout.hooks,
      branch: BRANCH_PREFIX + run,
      onto: checkout.branch,
      start: checkout.head,
      builtOn,
      tip: checkout.head,
      plans,
      checks: commands.checks,
      setup: commands.setup,
      findsSetup: commands.findsSetup,
      notify: commands.notify,
      subject,
      trustsLaterChecks: false,
      restless: [],
      stories: stories.length,
      seconds: 0,
      asked: null,
      wasHandedOver: false,
      wakeAt: null,
      limited: "",
      driver: thisProcess(),
      isMerged: false,
      report: null,
    },
    stories,
    settings,
    commands,
    warnings: [...survey.layout.warnings, ...warnings],
    obstacle:
      (await uncommittedPlans(checkout, paths, ifTracked, always)) ?? (stories.length === 0 ? nothingLeft : undefined),
  };
}

/** Outside the repository, or the person's test runner and watcher would find every test twice. */
function worktreesFolder(files: ProjectFiles, { environment }: ShipHost, repository: string, chosen?: string): string {
  if (chosen) return resolve(files.root, chosen);
  const given = [environment.XDG_STATE_HOME, environment.LOCALAPPDATA].find((folder) => folder && isAbsolute(folder));
  const state = given ?? join(environment.HOME ?? homedir(), ".local", "state");
  const isSeen = !isAbsolute(files.localPath(state)) || isWithin(repository, state);
  return join(isSeen ? tmpdir() : state, "stepwright", "worktrees");
}
