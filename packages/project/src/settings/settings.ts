import type { ProjectFiles } from "@stepwright/files";
import {
  closestName,
  InputError,
  isMapping,
  type Mapping,
  type Place,
  scalarsOf,
  textsOf,
  type Variables,
} from "@stepwright/parser";
import { type Environment, isSecretName } from "@stepwright/secrets";
import { parseConfigYaml } from "../yaml.ts";
import { lineOfKey } from "./lines.ts";
import { keysAt, SCHEMA, SETTINGS_FILE, SETTINGS_VERSION } from "./schema.ts";

/** `${NAME}` or `${NAME:-default}`, where the default may hold another. */
const VARIABLE = /\$\{([A-Za-z_]\w*)(?::-((?:[^{}]|(?<=\$)\{[^{}]*\})*))?\}/g;

/**
 * The team's optional `stepwright.yaml`, or one mapping in it. A value is checked and expanded when it is read, so an
 * unused one stops nothing.
 */
export class Settings {
  private constructor(
    readonly raw: Mapping,
    private readonly path: readonly string[],
    private readonly source: string,
    private readonly environment: Environment,
  ) {}

  static async read(files: ProjectFiles, environment: Environment = {}): Promise<Settings> {
    const source = await files.read(SETTINGS_FILE);
    const raw = parseConfigYaml(source, SETTINGS_FILE);
    if (Number(raw.version) > SETTINGS_VERSION) {
      const message = `These settings are version ${raw.version}, and this Stepwright reads version ${SETTINGS_VERSION}; upgrade it.`;
      throw new InputError("newer-format", message, { file: SETTINGS_FILE });
    }
    return new Settings(raw, [], source ?? "", environment);
  }

  get keys(): string[] {
    return Object.keys(this.raw);
  }

  /** Variables for workflows. Their braces are BMad's, so nothing in them is expanded here. */
  get config(): Variables {
    return isMapping(this.raw.config) ? scalarsOf(this.raw.config) : {};
  }

  get workflowFolders(): string[] {
    return textsOf(this.raw.workflows).map((folder) => folder.replace("{project-root}", "."));
  }

  /** Other keys that the schema lacks are let be, since a later release may know them. */
  refuseNearMisses(): void {
    const guarded = Object.keys(SCHEMA).filter((key) => SCHEMA[key]?.isGuarded);
    const misspelt = this.keys.find(
      (key) => !Object.hasOwn(SCHEMA, key) && key.length > 3 && closestName(key, guarded),
    );
    if (misspelt) throw this.unknown(misspelt, guarded);
  }

  section(key: string): Settings {
    const value = this.value(key) ?? {};
    if (!isMapping(value)) throw this.refuse(key, "must hold lines of the form `key: value`; correct it");
    const section = new Settings(value, [...this.path, key], this.source, this.environment);
    const known = keysAt(section.path);
    const stray = known && section.keys.find((name) => !known.includes(name));
    if (known && stray) throw section.unknown(stray, known);
    return section;
  }

  text(key: string): string | undefined {
    const value = this.value(key);
    if (value !== undefined && typeof value !== "string") throw this.refuse(key, "must be a single value; correct it");
    return (value && this.expand(key, value)) || undefined;
  }

  /** An item that is only a variable with an empty default is left out. */
  list(key: string): string[] {
    return [this.value(key) ?? []].flat().flatMap((item) => {
      if (typeof item !== "string" || item.trim() === "") throw this.refuse(key, "must be a list of texts; correct it");
      return this.expand(key, item) || [];
    });
  }

  choice<T extends string>(key: string, choices: readonly T[]): T | undefined {
    const text = this.text(key);
    const chosen = choices.find((choice) => choice === text);
    if (text && !chosen) throw this.refuse(key, `cannot be "${text}"; use one of ${choices.join(", ")}`);
    return chosen;
  }

  number(key: string, least: number, most = 1e12): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const number = Number(text.replaceAll("_", ""));
    if (Number.isInteger(number) && number >= least && number <= most) return number;
    throw this.refuse(
      key,
      `cannot be "${text}"; give a whole number from ${least}${most < 1e12 ? ` to ${most}` : " up"}`,
    );
  }

  refuse(key: string, problem: string): InputError {
    return new InputError("bad-settings", `\`${[...this.path, key].join(".")}\` ${problem}.`, this.placeOf(key));
  }

  placeOf(key: string): Place {
    return { file: SETTINGS_FILE, line: lineOfKey(this.source, this.path, key) };
  }

  private unknown(key: string, known: readonly string[]): InputError {
    const close = closestName(key, known);
    return this.refuse(key, `is not a setting; ${close ? `write ${close}` : `use one of ${known.join(", ")}`}`);
  }

  private value(key: string): unknown {
    return (Object.hasOwn(this.raw, key) && this.raw[key]) || undefined;
  }

  private expand(key: string, text: string): string {
    return text.replace(VARIABLE, (_, name: string, fallback: string | undefined) => {
      if (isSecretName(name) && !SCHEMA[this.path[0] ?? key]?.holdsSecrets)
        throw this.refuse(key, `cannot take ${name}, which looks like a secret; use another variable`);
      const value = this.environment[name] || (fallback && this.expand(key, fallback));
      if (value === undefined) throw this.refuse(key, `needs the variable ${name}, which is not set; set it`);
      return value;
    });
  }
}
