import { type KeyPath, type YamlLines, yamlLines } from "@stepwright/agents";
import { closestName, InputError, isMapping, type Problem } from "@stepwright/parser";
import { parse } from "yaml";

/**
 * A definition in YAML or JSON, read a field at a time. A field that is wrong is noted with its line and reads as
 * absent, so that one reading finds every problem.
 */
export class Definition {
  readonly problems: Problem[] = [];
  /** False when the text is no mapping at all. That is then its only problem. */
  readonly isReadable: boolean = true;
  private readonly lines: YamlLines;
  private readonly root: unknown;

  constructor(
    readonly file: string,
    saved: string,
  ) {
    const text = saved.replace(/\r\n?/g, "\n");
    this.lines = yamlLines(text);
    let [fault]: { line: number; reason: string }[] = this.lines.faults;
    try {
      this.root = fault ? undefined : parse(text, { logLevel: "error" });
    } catch (error) {
      fault = { line: 1, reason: (error as Error).message };
    }
    if (isMapping(this.root)) return;
    const { line, reason } = fault ?? { line: 1, reason: "it holds no fields" };
    const message = `This cannot be read: ${reason}.`;
    const remedy = "Correct the syntax, and quote any text that starts with a brace or holds a colon.";
    this.problems.push({ severity: "error", code: "bad-syntax", file, line, message, remedy });
    this.isReadable = false;
  }

  /** The value as it is. A null counts as absent. */
  at(path: KeyPath): unknown {
    const child = (node: unknown, key: string | number): unknown =>
      typeof node === "object" && node !== null && Object.hasOwn(node, key) ? Reflect.get(node, key) : undefined;
    return path.reduce(child, this.root) ?? undefined;
  }

  lineOf(path: KeyPath): number {
    return this.lines.lineOf(path);
  }

  error(path: KeyPath, code: string, message: string, remedy: string): undefined {
    this.note("error", path, code, message, remedy);
  }

  warn(path: KeyPath, code: string, message: string, remedy: string): undefined {
    this.note("warning", path, code, message, remedy);
  }

  text(path: KeyPath): string | undefined {
    const value = this.at(path);
    if (value === undefined || typeof value !== "object") return value === undefined ? undefined : String(value);
    return this.wrong(path, "text", "Put it in quotes.");
  }

  /** Text that must be there. `example` is a value that would do. */
  required(path: KeyPath, example: string): string | undefined {
    const text = this.text(path);
    if (text?.trim() || typeof this.at(path) === "object") return text;
    const key = path.at(-1);
    return this.error(path, "missing-field", `\`${key}\` is missing or empty.`, `Give one, such as ${example}.`);
  }

  wholeNumber(path: KeyPath, least = 1): number | undefined {
    const value = this.at(path);
    if (value === undefined || (typeof value === "number" && Number.isInteger(value) && value >= least)) return value;
    return this.wrong(path, `a whole number, ${least} or more`, "Write it in digits, with no unit or quotes.");
  }

  choice<T extends string>(path: KeyPath, options: readonly T[]): T | undefined {
    const text = this.text(path);
    const found = options.find((option) => option === text);
    if (text === undefined || found) return found;
    return this.error(path, "bad-field", `\`${path.at(-1)}\` cannot be "${text}".`, pickFrom(text, options));
  }

  /** The paths of a list's items. */
  items(path: KeyPath): KeyPath[] {
    const value = this.at(path) ?? [];
    if (Array.isArray(value)) return value.map((_, index) => [...path, index]);
    return this.wrong(path, "a list", "Put its items in [brackets].") ?? [];
  }

  keys(path: KeyPath): string[] {
    const value = this.at(path) ?? {};
    if (isMapping(value)) return Object.keys(value);
    return this.wrong(path, "a mapping", "Write it as keys with values.") ?? [];
  }

  /** Warns of each key that means nothing here. */
  expectOnly(path: KeyPath, known: readonly string[]): void {
    for (const key of this.keys(path).filter((each) => !known.includes(each)))
      this.warn([...path, key], "unknown-field", `\`${key}\` is no field here, and is ignored.`, pickFrom(key, known));
  }

  private wrong(path: KeyPath, kind: string, remedy: string): undefined {
    const key = path.findLast((part) => typeof part === "string");
    const subject = typeof path.at(-1) === "number" ? `Each item of \`${key}\`` : `\`${key}\``;
    return this.error(path, "bad-field", `${subject} must be ${kind}.`, remedy);
  }

  private note(severity: Problem["severity"], path: KeyPath, code: string, message: string, remedy: string): void {
    if (!this.isReadable) return;
    this.problems.push({ severity, code, file: this.file, line: this.lines.lineOf(path), message, remedy });
  }
}

/** The remedy for a name that is none of these. */
export function pickFrom(given: string, names: readonly string[]): string {
  const close = closestName(given, names);
  return close ? `Did you mean ${close}?` : `Use one of: ${names.join(", ")}.`;
}

/** Throws the first error, for a caller that was about to use the definition. */
export function refuseErrors(problems: readonly Problem[]): void {
  const [first, ...more] = problems.filter(({ severity }) => severity === "error");
  if (!first) return;
  const rest = more.length > 0 ? ` \`bmad validate\` on this file shows ${more.length} more.` : "";
  throw new InputError(first.code, `${first.message} ${first.remedy}${rest}`, { file: first.file, line: first.line });
}
