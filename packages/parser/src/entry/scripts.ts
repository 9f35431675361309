import { ADDRESSES, LOADS_CONFIG, READS_CONFIG, RESOLVER_FALLBACK, RUNS_HOOK } from "../cues/setup.ts";
import { splitLines } from "../markdown.ts";
import { fillVariables, type Variables } from "../variables.ts";
import { withoutSentences } from "./sentences.ts";

// BMad's skills call Python for what the engine does itself. No prompt should send an executor there.

const LAUNCHER = String.raw`(?:uv run(?: --[\w-]+)* |python3? )`;
/** A script of the install or of the skill, with its arguments. A project's own `scripts/deploy.py` is neither. */
const SCRIPT = new RegExp(
  String.raw`${LAUNCHER}?"?\{(?:skill-root\}|project-root\}/_bmad)/scripts/(\w+)\.py"?([^\`]*)|(?<=\`)(memlog|resolve_c\w+)\.py([^\`]*)`,
  "g",
);
/** Within a skill, a bare path counts from the skill's folder. */
const BARE_SCRIPT = new RegExp(String.raw`(?:${LAUNCHER}|(?<=\`))scripts/(?=\w+\.py)`, "g");
const IN_SKILL = /\{(?:skill-root\}|doc_workspace\}|workflow\.)/;
const RESOLVER = /resolve_customization\.py"? --skill "?\{skill-root\}/;
const HOOK = /`?\{workflow\.on_complete\}`?/g;
const WORTH_READING = /\.py\b|workflow\.(?:on_c|activ|pers)|config\.yaml|appears below|^Activation is/;

/** The same lines, without the scripts and hooks that are the engine's. Cut lines are blank, so lines keep their numbers. */
export function linesWithoutScripts(
  lines: readonly string[],
  isSkill = lines.some((line) => IN_SKILL.test(line)),
): string[] {
  return lines.map((line) => {
    if (!WORTH_READING.test(line)) return line;
    return withoutScript(isSkill ? line.replace(BARE_SCRIPT, "{skill-root}/scripts/") : line, isSkill);
  });
}

export function withoutScripts(text: string): string {
  return linesWithoutScripts(splitLines(text)).join("\n");
}

/** A sentence that speaks of a setting keeps its name, since a bare word, a list or nothing would make nonsense of it. */
export function withSettingsNamed(text: string, variables: Variables): string {
  const named = text.replace(/`\{workflow\.(?:\*|<name>)\}`/g, "`customize.toml` (filled in already)");
  return named.replace(/`\{workflow\.([\w.]+)\}`/g, (token, name: string) => {
    const value = variables[`workflow.${name}`];
    if (value === "" || value === "_None._") return `\`${name}\` (none is set)`;
    if (value?.startsWith("- ")) return `\`${name}\` (${value.slice(2).replaceAll("\n- ", "; ")})`;
    if (value?.includes("\n")) return `\`${name}\`:\n\n${value}\n\n`;
    return value === undefined || value.includes("/") ? token : `\`${name}\` (${value})`;
  });
}

/** One of a skill's files as BMad's renderer would leave it. A template's own slots stay open. */
export function rendered(text: string, variables: Variables): string {
  const isSetting = (name: string): boolean =>
    /\.|^(?:skill|project)-root$/.test(name) || Object.hasOwn(variables, `.${name}`);
  const isSkill = Object.keys(variables).some((name) => name.startsWith("workflow."));
  const plain = linesWithoutScripts(splitLines(text), isSkill)
    .join("\n")
    .replace(/\[\[bmad-snapshot:([^[\]\s]+)\]\]/g, "./$1");
  const settings = Object.entries(variables).filter(([name]) => isSetting(name));
  return fillVariables(withSettingsNamed(plain, variables), Object.fromEntries(settings));
}

function withoutScript(line: string, isSkill: boolean): string {
  const resolves = RESOLVER.test(line);
  if (line.trim() === "{workflow.on_complete}" || (resolves && /^<action>[^<]*<\/action>$/.test(line.trim())))
    return "";
  const isAboutConfig = isSkill && /^\d+\. /.test(line) && LOADS_CONFIG.test(line);
  const isCut = (sentence: string): boolean =>
    RESOLVER.test(sentence) ||
    ((resolves || isAboutConfig) && RESOLVER_FALLBACK.test(sentence)) ||
    (isAboutConfig && (LOADS_CONFIG.test(sentence) || READS_CONFIG.test(sentence)) && !ADDRESSES.test(sentence)) ||
    RUNS_HOOK.test(sentence);
  return (line.includes("<action") ? line : withoutSentences(line, isCut))
    .replace(HOOK, "the closing instruction (not now: the engine orders it later)")
    .replace(SCRIPT, (_, script?: string, args?: string, bare?: string, bareArgs?: string) =>
      inWords(script ?? bare ?? "", args ?? bareArgs ?? ""),
    )
    .replace(" (run via `uv run`)", "");
}

/** The script that renders a skill stays, since it marks the entry as one that hands over. No prompt has that entry. */
function inWords(script: string, args: string): string {
  if (script.startsWith("render")) return `${script}.py${args}`;
  if (script.startsWith("resolve_c")) return "settings, resolved already";
  if (script === "memlog") return `memlog${args.replace(/ --(?:workspace|path) \S+/, "")}`;
  return `helper: ${script}${args}`;
}
