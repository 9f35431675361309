import type { Answer, Request } from "@stepwright/sdk";
import { withoutRules } from "@stepwright/sdk/apps";

const GUIDE = "<!-- ---------- The step's instructions follow. They are not saved. ---------- -->";
const GUIDE_END = "<!-- ---------- End of the instructions. ---------- -->";
const FIELD = /^<!-- (slot|variable) (\S+): .*-->$/;
const CONTENT = "<!-- Text to add goes below. -->";

/** The file that a person fills in when they do the work: their text on top, the step's instructions beneath. */
export function workSheet({ slots = [], variables = [], text }: Request, start = ""): string {
  const fields = [
    ...variables.map((name) => `<!-- variable ${name}: its value goes below, if it has one. -->\n\n`),
    ...slots.map((name) => `<!-- slot ${name}: its text goes below, if this step fills it. -->\n\n`),
  ];
  return `${fields.join("")}${fields.length > 0 ? `${CONTENT}\n` : ""}${start}\n\n${GUIDE}\n\n${withoutRules(text)}\n\n${GUIDE_END}\n`;
}

export function readWorkSheet(sheet: string): Required<Pick<Answer, "content" | "slots" | "set">> {
  const lines = sheet.split(/\r?\n/);
  const [from, to] = [lines.indexOf(GUIDE), lines.lastIndexOf(GUIDE_END)];
  // What someone adds at the very end is theirs too.
  if (from >= 0) lines.splice(from, to < from ? lines.length : to - from + 1, CONTENT);
  const content: string[] = [];
  const fields: { kind: string; name: string; lines: string[] }[] = [];
  let current = content;
  for (const line of lines) {
    const [, kind, name] = FIELD.exec(line) ?? [];
    if (kind && name) {
      current = [];
      fields.push({ kind, name, lines: current });
    } else if (line === CONTENT) current = content;
    else current.push(line);
  }
  const filled = (kind: string): Record<string, string> => {
    const values = fields
      .filter((field) => field.kind === kind)
      .map((field) => [field.name, field.lines.join("\n").trim()]);
    return Object.fromEntries(values.filter(([, value]) => value));
  };
  return { content: content.join("\n").trim(), slots: filled("slot"), set: filled("variable") };
}

/** A draft as the sheet that it could have come from, so that its slots stay slots when it is amended. */
export function draftSheet(draft: string): string {
  const marked = draft.replace(/^\*\*\{\{(\S+)\}\}\*\*$/gm, "<!-- slot $1: its text is below. -->");
  return `${marked.replace(/^\*\*Added to the end\*\*$/m, CONTENT)}\n`;
}
