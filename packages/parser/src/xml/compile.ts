import type { Problem } from "../errors.ts";
import type { Instruction } from "../instructions.ts";
import { markCode, splitLines } from "../markdown.ts";

export interface XmlSteps {
  program: Instruction[];
  /** Everything outside the steps, as readable text. */
  guidance: string;
  automatic: boolean;
  problems: Problem[];
}

/** Does the text hold `<step n=…>` elements, other than samples in code? */
export function hasXmlSteps(text: string): boolean {
  const lines = splitLines(text);
  const code = markCode(lines);
  return lines.some((line, index) => !code[index] && /^\s*<step\s+n=/.test(line));
}

/** Compiles a file of XML steps, or Markdown that holds them. */
export function compileXmlSteps(text: string, _file: string, options: { automatic: boolean }): XmlSteps {
  const program: Instruction[] = [];
  const guidance = text.replace(
    /<step\s+n="([^"]*)"[^>]*>([\s\S]*?)<\/step>/g,
    (_, n: string, body: string, at: number) => {
      const line = splitLines(`${text.slice(0, at)}.`).length;
      program.push({ op: "step", n, title: `Step ${n}`, line }, { op: "work", text: body, line });
      program.push({ op: "save", mode: "draft", line });
      return "";
    },
  );
  return { program, guidance, automatic: options.automatic, problems: [] };
}
