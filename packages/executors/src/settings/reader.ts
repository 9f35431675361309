import { readSettings, SETTINGS_FILE } from "@stepwright/discovery";
import type { ProjectFiles } from "@stepwright/files";
import { closestName, InputError, isMapping, type Mapping } from "@stepwright/parser";
import { isNode, LineCounter, parseDocument } from "yaml";
import { type Environment, isSecretName } from "../secrets.ts";

const VARIABLE = /\$\{([A-Za-z_]\w*)(?::-((?:[^{}]|(?<=\$)\{[^{}]*\})*))?\}/g;
/** Only these may hold a key. Other values are shown and stored. */
const HOLD_KEYS = ["providers", "acp"];

/** One mapping of `stepwright.yaml`. A value is checked and expanded when it is read, so an unused one stops nothing. */
export class Section {
  private constructor(
    readonly raw: Mapping,
    private readonly path: readonly string[],
    private readonly source: string,
    private readonly environment: Environment,
  ) {}

  static async read(files: ProjectFiles, environment: Environment): Promise<Section> {
    return new Section(await readSettings(files), [], (await files.read(SETTINGS_FILE)) ?? "", environment);
  }

  get keys(): string[] {
    return Object.keys(this.raw);
  }

  /** With `known`, any other key is refused: a misspelt rule must not pass for none. */
  section(key: string, known?: readonly string[]): Section {
    const value = this.value(key) ?? {};
    if (!isMapping(value)) throw this.refuse(key, "must hold lines of the form `key: value`; correct it");
    const section = new Section(value, [...this.path, key], this.source, this.environment);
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

  unknown(key: string, known: readonly string[]): InputError {
    const close = closestName(key, known);
    return this.refuse(key, `is not a setting; ${close ? `write ${close}` : `use one of ${known.join(", ")}`}`);
  }

  refuse(key: string, problem: string): InputError {
    const lineCounter = new LineCounter();
    const document = parseDocument(this.source, { lineCounter, schema: "failsafe", logLevel: "silent" });
    const path = [...this.path, key];
    const node = [path, this.path].map((place) => document.getIn(place, true)).find(isNode);
    const line = node?.range ? lineCounter.linePos(node.range[0]).line : undefined;
    return new InputError("bad-settings", `\`${path.join(".")}\` ${problem}.`, { file: SETTINGS_FILE, line });
  }

  private value(key: string): unknown {
    return (Object.hasOwn(this.raw, key) && this.raw[key]) || undefined;
  }

  private expand(key: string, text: string): string {
    return text.replace(VARIABLE, (_, name: string, fallback: string | undefined) => {
      if (isSecretName(name) && !HOLD_KEYS.includes(this.path[0] ?? ""))
        throw this.refuse(key, `cannot take ${name}, which looks like a secret; use another variable`);
      const value = this.environment[name] || (fallback && this.expand(key, fallback));
      if (value === undefined) throw this.refuse(key, `needs the variable ${name}, which is not set; set it`);
      return value;
    });
  }
}
