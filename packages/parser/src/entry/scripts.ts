import { RESOLVER_FALLBACK, RUNS_HOOK } from "../cues/setup.ts";
import { splitLines } from "../markdown.ts";
import { fillVariables, type Variables } from "../variables.ts";
import { withoutSentences } from "./sentences.ts";

// BMad's skills call Python for what the engine does itself. No prompt should send an executor there.

const LAUNCHER = String.raw`(?:uv run(?: --[\w-]+)* |python3? )`;
/** A skill's own script, which a project's `tools/check.py` is not. */
const SCRIPT = String.raw`"?(?:(?:\{[\w-]+\}/(?:_bmad/)?)?scripts/)(\w+)\.py"?`;
const COMMAND = new RegExp(
  String.raw`${LAUNCHER}${SCRIPT}([^\`]*)|(?:\{[\w-]+\}/_bmad/scripts/|(?<=\`))(memlog|resolve_config|resolve_customization)\.py([^\`]*)`,
  "g",
);
const RESOLVER = /resolve_customization\.py"? --skill "?\{skill-root\}/;
const CONFIG_RESOLVER = /^\W*Resolve (?:\w+ )?config\W+`[^`]*resolve_config\.py[^`]*`(?: \([^()]*\))?\.$/i;
const HOOK = /`?\{workflow\.on_complete\}`?/g;
const OTHER_SETTING = /\{workflow\.(?!on_complete|activation_steps|persistent_facts)/;

/** The same lines, without the scripts and hooks that are the engine's. Cut lines are blank, so lines keep their numbers. */
export function linesWithoutScripts(lines: readonly string[]): string[] {
  return lines.map((line) =>
    /\.py\b|workflow\.(?:on_c|activ|pers)|appears below|^Activation is/.test(line) ? withoutScript(line) : line,
  );
}

export function withoutScripts(text: string): string {
  return linesWithoutScripts(splitLines(text)).join("\n");
}

/** A sentence that speaks of a setting keeps its name, since an empty value or a list would make nonsense of it. */
export function withSettingsNamed(text: string, variables: Variables): string {
  return text.replace(/`\{workflow\.([\w.]+)\}`/g, (token, name: string) => {
    const value = variables[`workflow.${name}`];
    if (value === "" || value === "_None._") return `\`${name}\` (none is set)`;
    return value?.startsWith("- ") ? `\`${name}\` (${value.slice(2).replaceAll("\n- ", "; ")})` : token;
  });
}

/** One of a skill's files as BMad's renderer would leave it. A template's own slots stay open. */
export function rendered(text: string, variables: Variables): string {
  const settings = Object.entries(variables).filter(([name]) => /\.|^(?:skill|project)-root$/.test(name));
  return fillVariables(
    withSettingsNamed(withoutScripts(text), variables).replace(/\[\[bmad-snapshot:([^[\]\s]+)\]\]/g, "./$1"),
    Object.fromEntries(settings),
  );
}

function withoutScript(line: string): string {
  const resolves = RESOLVER.test(line);
  if (line.trim() === "{workflow.on_complete}" || (resolves && /^<action>[^<]*<\/action>$/.test(line.trim())))
    return "";
  const isCut = (sentence: string): boolean =>
    RESOLVER.test(sentence) ||
    CONFIG_RESOLVER.test(sentence) ||
    (resolves && RESOLVER_FALLBACK.test(sentence)) ||
    (RUNS_HOOK.test(sentence) && !OTHER_SETTING.test(sentence));
  return (line.includes("<action") ? line : withoutSentences(line, isCut))
    .replace(HOOK, "nothing more (the engine orders any closing instruction)")
    .replace(COMMAND, (_, script?: string, args?: string, bare?: string, bareArgs?: string) =>
      inWords(script ?? bare ?? "", args ?? bareArgs ?? ""),
    )
    .replace(/ \(run via `uv run`\)/, "");
}

function inWords(script: string, args: string): string {
  if (script.startsWith("resolve_c")) return "the settings (resolved already)";
  if (script === "memlog") return `memlog${args.replace(/ --(?:workspace|path) \S+/, "")}`;
  return `by-hand: ${script}${args}`;
}
