import { listWorkflows } from "@stepwright/catalog";
import { type FoundExecutors, findExecutors, type Surroundings } from "@stepwright/executors";
import { programPath } from "@stepwright/files";
import { count, describeFailure, StepwrightError, toFailure } from "@stepwright/parser";
import { SETTINGS_FILE, Settings, surveyProject } from "@stepwright/project";
import { isInstalled, readinessToShip } from "@stepwright/ship";
import { readSprint } from "@stepwright/sprint";
import { checksIn } from "./checks.ts";
import { findIdes, type Ide } from "./ides.ts";
import { describeInstall } from "./install.ts";

export interface Check {
  name: string;
  ok: boolean;
  /** What was found. It names a key's variable, and never its value. */
  detail: string;
  /** What to do about it, where it is not ok. */
  remedy?: string;
  /** One of several ways to the same end, so that it is no fault for it to be missing. */
  optional?: true;
}

/** What is usable here. */
export interface Diagnosis {
  checks: Check[];
  /** The commands that would check a story. */
  commands: string[];
  ides: Ide[];
}

type Finding = Omit<Check, "name">;
const fine = (detail: string): Finding => ({ ok: true, detail });
const lacking = (detail: string, remedy: string): Finding => ({ ok: false, detail, remedy });

/** Looks at files and the environment, and asks git. It starts no agent, and sends nothing anywhere. */
export async function diagnose(surroundings: Surroundings, start: string): Promise<Diagnosis> {
  const { files, environment, secrets } = surroundings;
  const settings = Settings.read(files, environment);
  const commands = settings.then((own) => (own.keys.includes("checks") ? own.list("checks") : checksIn(files)));
  const found = findExecutors(surroundings);
  const [main, executors, ides] = await Promise.all([
    Promise.all([
      examine("bmad", () => installCheck(surroundings)),
      examine("settings", async () => settingsCheck(await settings)),
      examine("plans", () => plansCheck(surroundings)),
      examine("git", () => gitCheck(surroundings, start)),
      examine("checks", async () => commandsCheck(await commands, surroundings)),
      examine("executor", async () => chosenCheck(await found)),
    ]),
    found.then(({ executors }) => executors, nothing),
    findIdes(files.root, environment),
  ]);
  const others = [
    ...executors.map(({ name, ok, detail, remedy }) => ({ name, ok, detail, remedy })),
    ...ides.map(({ name, title, isConnected }) => ({
      name: `mcp:${name}`,
      ...(isConnected
        ? fine(`${title} has the server`)
        : lacking(`${title} is here, without the server`, `Run \`bmad init --mcp ${name}\`.`)),
    })),
  ];
  const checks = [...main, ...others.map((check) => ({ ...check, optional: true as const }))];
  return {
    checks: checks.map(({ detail, remedy, ...check }) => ({
      ...check,
      detail: secrets.mask(detail),
      ...(remedy && { remedy: secrets.mask(remedy) }),
    })),
    commands: (await commands.catch(nothing)).map((command) => secrets.mask(command)),
    ides: ides.map(({ name, title, isConnected }) => ({ name, title, isConnected })),
  };
}

/** The fault is told by the check that met it. */
function nothing(): never[] {
  return [];
}

/** A file that cannot be read is a finding, and hides no other. */
async function examine(name: string, look: () => Promise<Finding>): Promise<Check> {
  try {
    return { name, ...(await look()) };
  } catch (error) {
    if (!(error instanceof StepwrightError)) throw error;
    return { name, ...lacking("cannot be told", describeFailure(toFailure(error))) };
  }
}

async function installCheck({ files }: Surroundings): Promise<Finding> {
  const survey = await surveyProject(files);
  const [release, workflows] = await Promise.all([describeInstall(survey), listWorkflows(files)]);
  const own = workflows.filter(({ entry }) => !entry.startsWith("workflows/"));
  if (own.length > 0) return fine([release, count(own.length, "workflow")].filter(Boolean).join(", "));
  const detail = survey.config.isVersion4 ? release : release && `${release}, but its workflows are missing`;
  return lacking(detail ?? "not installed", "Run `bmad init --install`. The built-in workflows run without it.");
}

function settingsCheck(settings: Settings): Finding {
  settings.refuseNearMisses();
  for (const section of ["policy", "limits", "ship"]) settings.section(section);
  return fine(settings.keys.length > 0 ? SETTINGS_FILE : "none, and none are needed");
}

async function plansCheck({ files }: Surroundings): Promise<Finding> {
  const { epics, tracker, specFolders } = await readSprint(await surveyProject(files));
  const fault = specFolders.find((folder) => folder.fault)?.fault;
  if (fault) return lacking("a list of stories cannot be read", describeFailure(fault));
  const stories = epics.stories.length + specFolders.flatMap((folder) => folder.stories).length;
  return fine(
    stories > 0 ? `${count(stories, "story", "stories")}${tracker ? ", with a tracker" : ""}` : "no stories yet",
  );
}

async function gitCheck({ files, environment }: Surroundings, start: string): Promise<Finding> {
  if (!programPath("git", environment)) return lacking("not installed", "Install git, which `bmad ship` needs.");
  const { obstacle } = await readinessToShip(await surveyProject(files), start, { sources: [], storyFiles: [] });
  return obstacle ? lacking("not ready for `bmad ship`", obstacle.message) : fine("ready for `bmad ship`");
}

async function commandsCheck(commands: readonly string[], { environment }: Surroundings): Promise<Finding> {
  if (commands.length === 0)
    return lacking("none found, so stories would land unverified", "Name one with `bmad init --check 'npm test'`.");
  for (const command of commands) {
    const [, program] = /^\s*([\w@+.-]+)(?:\s|$)/.exec(command) ?? [];
    if (program && !(await isInstalled(program, environment)))
      return lacking(`\`${command}\` cannot run`, `Install ${program}, or name another with \`bmad init --check\`.`);
  }
  return fine(commands.join("; "));
}

function chosenCheck({ chosen, executors }: FoundExecutors): Finding {
  const { name, ok, detail, remedy } = chosen;
  if (name !== "none") return { ok, detail: `${name}: ${detail}`, remedy };
  const usable = executors.find((executor) => executor.ok);
  const how = usable ? "Run" : "Make one of the executors usable, then run";
  return lacking(
    "none, so you write every step yourself",
    `${how} \`bmad init --executor ${usable?.name ?? "NAME"}\`.`,
  );
}
