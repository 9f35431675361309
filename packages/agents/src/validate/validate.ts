import type { ExcerptedProblem } from "@stepwright/catalog";
import { InputError, naturalOrder, splitLines } from "@stepwright/parser";
import type { Home } from "../agent.ts";
import { nameByPath, readAgent } from "../catalog.ts";
import { withOverrides } from "../read/overrides.ts";
import { parseSource, SOURCE_FILE } from "../read/source.ts";
import { checkMenu } from "./check-menu.ts";
import { checkSource } from "./check-source.ts";
import { AREAS, type Area, type Finding } from "./finding.ts";

export interface AgentReport {
  name: string;
  /** The areas that were looked at. Only a source is held to the rules for writing one. */
  areas: Partial<Record<Area, "PASS" | "WARNING" | "FAIL">>;
  problems: ExcerptedProblem[];
}

/** Everything that is wrong with a persona's file, or with `draft` if that were the text of its source. */
export async function validateAgent(home: Home, file: string, draft?: string): Promise<AgentReport> {
  const text = draft ?? (await home.files.read(file)) ?? "";
  const { looked, findings } = await check(home, file, text);
  const resultOf = (area: Area): "PASS" | "WARNING" | "FAIL" => {
    const own = findings.filter((finding) => finding.area === area);
    return own.some(({ severity }) => severity === "error") ? "FAIL" : own.length > 0 ? "WARNING" : "PASS";
  };
  const lines = new Map([[file, splitLines(text)]]);
  const problems: ExcerptedProblem[] = [];
  for (const { area: _, ...problem } of findings.sort((a, b) => naturalOrder(a.file, b.file) || a.line - b.line)) {
    if (!lines.has(problem.file)) lines.set(problem.file, splitLines((await home.files.read(problem.file)) ?? ""));
    problems.push({ ...problem, excerpt: lines.get(problem.file)?.[problem.line - 1]?.trim().slice(0, 160) ?? "" });
  }
  return { name: nameByPath(file), areas: Object.fromEntries(looked.map((area) => [area, resultOf(area)])), problems };
}

async function check(
  home: Home,
  file: string,
  text: string,
): Promise<{ looked: readonly Area[]; findings: Finding[] }> {
  try {
    if (!SOURCE_FILE.test(file)) {
      return { looked: ["structure", "menu"], findings: await checkMenu(home, await readAgent(home, file)) };
    }
    const source = parseSource(text, file, home.given);
    const menu = await checkMenu(home, await withOverrides(home, source.agent));
    const looked = AREAS.filter((area) => area !== "sidecar" || source.agent.sidecar);
    return { looked, findings: [...(await checkSource(home, source, text)), ...menu] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [, fault = error.message, advice = "correct that line."] = /^(.*); (.*)$/s.exec(error.message) ?? [];
    const finding: Finding = {
      area: "structure",
      severity: "error",
      code: error.code,
      file: error.file ?? file,
      line: error.line ?? 1,
      message: fault.replace(/\.?$/, "."),
      remedy: advice.charAt(0).toUpperCase() + advice.slice(1),
    };
    return { looked: ["structure"], findings: [finding] };
  }
}
