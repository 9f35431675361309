import picocolors from "picocolors";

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

/** Prints lines that are safe already, and may be coloured. */
export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

export function printJson(value: unknown): void {
  // JSON leaves these controls as they are, and a terminal may obey them.
  print(JSON.stringify(value, null, process.stdout.isTTY ? 2 : 0).replace(/[\u007f-\u009f]/g, safe));
}

export function printWarning(text: string): void {
  process.stderr.write(`${colour.yellow("warning:")} ${safe(text)}\n`);
}

/** Prints a value as JSON, or as lines for a person. */
export function present<T extends object>(value: T, json: boolean | undefined, lines: (value: T) => string[]): number {
  if (json) printJson(value);
  else {
    print(...lines(value));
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
  return characters.length > width ? `${characters.slice(0, Math.max(1, width - 1)).join("")}…` : characters.join("");
}

export function terminalWidth(): number {
  return process.stdout.columns || 120;
}

export function plural(amount: number, one: string, many = `${one}s`): string {
  // The first call for a locale loads its data, which `status` would notice.
  return `${amount < 1000 ? amount : amount.toLocaleString("en")} ${amount === 1 ? one : many}`;
}
