import picocolors from "picocolors";
import { wrap } from "./wrap.ts";

const isColoured = Boolean(process.stdout.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
export const colour = picocolors.createColors(isColoured);

/** People's text with anything that a terminal would obey made visible instead. */
export function safe(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(
      /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}

/** Prints lines that are safe already, and may be coloured. On a terminal they break between words. */
export function print(...lines: string[]): void {
  printExactly(...lines.map((line) => fitted(line, process.stdout)));
}

function fitted(text: string, { isTTY, columns }: NodeJS.WriteStream): string {
  return isTTY && columns ? wrap(text, columns) : text;
}

/** For text that a program will read, or a person copy. */
export function printExactly(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

export function printJson(value: unknown): void {
  // JSON leaves these controls as they are, and a terminal may obey them.
  printExactly(JSON.stringify(value, null, process.stdout.isTTY ? 2 : 0).replace(/[\u007f-\u009f]/g, safe));
}

export function printWarning(text: string): void {
  printAside(`${colour.yellow("warning:")} ${safe(text)}`);
}

export function printAside(text: string): void {
  process.stderr.write(`${fitted(text, process.stderr)}\n`);
}

/** Prints a value as JSON, or as lines for a person. */
export function present<T extends object>(
  value: T,
  json: boolean | undefined,
  lines: (value: T) => string[],
  output = print,
): number {
  if (json) printJson(value);
  else {
    output(...lines(value));
    if ("warnings" in value && Array.isArray(value.warnings)) value.warnings.forEach(printWarning);
  }
  return 0;
}

export function indent(text: string, margin = "  "): string {
  return text.replace(/^(?=.)/gm, margin);
}

/** One line that fits a column. */
export function clip(text: string, width: number): string {
  const characters = [...safe(text).replace(/\s+/g, " ").trim()];
  if (characters.length <= width) return characters.join("");
  const kept = characters.slice(0, Math.max(1, width - 1)).join("");
  // At the end of a word, unless that gives up too much.
  return `${characters[width - 1] === " " ? kept : kept.replace(/(?<=.{8})[,;:]? \S{0,14}$/u, "")}…`;
}

export function terminalWidth(): number {
  return process.stdout.columns || 120;
}

export function plural(amount: number, one: string, many = `${one}s`): string {
  // The first call for a locale loads its data, which `status` would notice.
  return `${amount < 1000 ? amount : amount.toLocaleString("en")} ${amount === 1 ? one : many}`;
}
