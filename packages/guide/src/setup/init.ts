import { basename } from "node:path";
import { checkExecutor, type Surroundings } from "@stepwright/executors";
import { InputError, setYaml } from "@stepwright/parser";
import { folderVariables, SETTINGS_FILE, Settings, type Survey, surveyProject } from "@stepwright/project";
import { checksIn } from "./checks.ts";
import { installedRelease } from "./install.ts";
import { installBmad, RELEASE } from "./installer.ts";

export interface InitOptions {
  /** Runs BMad's own installer first, through npx: this release, or with `true` the project's own or else the newest tested. */
  install?: boolean | string;
  /** To be saved as the project's executor. */
  executor?: string;
  /** To be saved as its checks. Otherwise new settings get those that are found. */
  checks?: readonly string[];
}

export interface Initialised {
  root: string;
  /** What was made or changed. Settings that exist change only where an option says so. */
  files: string[];
  /** Where the epics are expected. */
  planning: string;
  /** The release of BMad that this call installed. */
  installed: string | null;
  /** What this call saved. */
  executor: string | null;
  checks: string[];
}

export async function setUpProject(surroundings: Surroundings, options: InitOptions): Promise<Initialised> {
  const { files, environment } = surroundings;
  const { executor, install } = options;
  await refuseBadOptions(surroundings, options);
  // A team that commits its config but not its workflows is not moved to another release unasked.
  const release = install === true ? ((await installedRelease(await surveyProject(files))) ?? RELEASE) : install;
  // It comes first, since the settings hold the config only where no install does.
  if (release) await installBmad(files.root, release, environment);

  const survey = await surveyProject(files);
  const takesFound = executor !== undefined || release || !(await files.kind(SETTINGS_FILE));
  const hasChecks = (await Settings.read(files)).keys.includes("checks");
  const checks = [...(options.checks ?? (takesFound && !hasChecks ? await checksIn(files) : []))];
  const edit = (text = newSettings(survey)): string => {
    const chosen = executor === undefined ? text : setYaml(text, ["executor"], executor);
    return checks.length > 0 ? setYaml(chosen, ["checks"], checks) : chosen;
  };

  const made = (await files.update(SETTINGS_FILE, edit)) ? [SETTINGS_FILE] : [];
  const { planning, implementation } = survey.layout;
  for (const folder of [planning, implementation]) {
    if (!(await files.kind(folder)) && (await files.update(`${folder}/.gitkeep`, () => "")))
      made.push(`${folder}/.gitkeep`);
  }
  return { root: files.root, files: made, planning, installed: release || null, executor: executor ?? null, checks };
}

async function refuseBadOptions(
  surroundings: Surroundings,
  { executor, checks = [], install }: InitOptions,
): Promise<void> {
  const refuse = (message: string): InputError => new InputError("usage", message);
  if (executor !== undefined && executor !== "none" && executor !== "host") await checkExecutor(executor, surroundings);
  if (executor?.endsWith("/MODEL")) throw refuse(`Write a model's name in place of MODEL in ${executor}.`);
  if (checks.some((check) => check.trim() === ""))
    throw refuse("A check is empty; give one such as --check 'npm test'.");
  if ([executor ?? "", ...checks].some((text) => surroundings.secrets.mask(text) !== text))
    throw refuse(`That holds a secret, and ${SETTINGS_FILE} is for committing; take it from a variable.`);
  if (install && !surroundings.files.isOnDisk) throw refuse("BMad's installer needs a project on the disk; open one.");
}

function newSettings({ files, config, layout }: Survey): string {
  const own = {
    project_name: basename(files.root),
    ...folderVariables(layout),
    communication_language: "English",
    document_output_language: "English",
  };
  // An install's config stays the one place for these.
  const values = Object.keys(config.sources).length > 0 ? [] : Object.entries(own);
  const settings = [
    "# Stepwright's settings, for the team to commit. All but `version` are optional.",
    "version: 1",
    "",
    "# Who does the writing: none (you), host, provider/model or acp:name.",
    "executor: none",
    ...(values.length > 0 ? ["", "# The variables that workflows read.", "config:"] : []),
    ...values.map(([name, value]) => `  ${name}: ${JSON.stringify(value)}`),
  ];

  return `${settings.join("\n")}\n`;
}
