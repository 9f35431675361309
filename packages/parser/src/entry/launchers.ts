import { ASIDE, DIRECTS, HANDS_OVER } from "../cues/entry.ts";
import type { Link } from "../instructions.ts";
import type { Variables } from "../variables.ts";
import { pathsIn } from "./references.ts";

const INSTRUCTIONS = /(?:^|\/)(?:workflow(?:-[\w-]+)?\.(?:md|ya?ml|xml)|[\w-]*instructions\.(?:md|xml))$/;
const TASK = /(?:^|\/)(?:tasks|tools)\/([^/]+)\.(?:md|xml)$/;
/** BMad's own engine in prose, whose place this one takes. */
const RUNNER = /(?:^|\/)tasks\/workflow\.xml$/;
/** All that an OpenCode command says. */
const SKILL_REFERENCE = /^@(skills\/[\w-]+)$/;
/** A file with no more text than this says nothing but where to go. */
const POINTER_LENGTH = 1000;

/** The file that holds the real instructions, where this one only launches it or sets the scene for it. */
export function handoverIn(lines: readonly string[], declared: Variables, file: string): Link | undefined {
  const text = lines.join("\n").trim();
  const skill = SKILL_REFERENCE.exec(text)?.[1];
  if (skill) return { target: `${skill}/SKILL.md`, line: lines.findIndex((line) => line.includes(skill)) + 1 };

  const named = lines.flatMap((line, index) => pathsIn(line, declared).map((target) => ({ target, line: index + 1 })));
  // A launcher names its paths again and again, and their length says nothing of its own.
  const ownLength = named.reduce((rest, { target }) => rest - target.length, text.length);
  const isPointer = text.length < POINTER_LENGTH || (ownLength < POINTER_LENGTH && named.some(isRunner));
  const directed = named.filter(({ line }) => {
    const words = lines[line - 1] ?? "";
    return isPointer ? DIRECTS.test(words) && !ASIDE.test(words) : HANDS_OVER.test(words);
  });
  const inFull = [...directed, ...named.filter(isRunner)].filter(({ target }) => !/^\.\/[^/]+$/.test(target));
  const isShort = ({ target }: Link): boolean =>
    inFull.some((full) => full.target.endsWith(`/${target.replace(/^\.\//, "")}`));
  const files = directed.filter((link) => !isRunner(link) && !isShort(link));
  const links = files.filter(({ target }) => INSTRUCTIONS.test(target));
  // A short workflow may use a task among other things. A launcher bears its name, or says nothing else.
  const isBare = named.length === 1 && lines.filter(isInstruction).length <= 2;
  const ownName = /([^/.]*)(?:\/SKILL)?(?:\.\w+)+$/.exec(file)?.[1] ?? "";
  const launches = ({ target }: Link): boolean => {
    const task = TASK.exec(target)?.[1];
    return task !== undefined && (isBare || `-${ownName}`.endsWith(`-${task}`));
  };
  if (isPointer && links.length === 0) links.push(...files.filter(launches));
  if (isPointer && /\brender\w*\.py\b/.test(text)) return links[0] ?? { target: "workflow.md", line: 1 };
  return new Set(links.map((link) => link.target)).size === 1 ? links[0] : undefined;
}

function isRunner({ target }: Link): boolean {
  return RUNNER.test(target);
}

function isInstruction(line: string): boolean {
  return /\p{L}/u.test(line) && !line.startsWith("#");
}
