import { ASIDE, DIRECTS, HANDS_OVER } from "../cues/entry.ts";
import type { Link } from "../instructions.ts";
import type { Variables } from "../variables.ts";
import { pathsIn } from "./references.ts";

const INSTRUCTIONS = /(?:^|\/)(?:workflow(?:-[\w-]+)?\.(?:md|ya?ml|xml)|[\w-]*instructions\.(?:md|xml))$/;
const TASK = /(?:^|\/)(?:tasks|tools)\/[^/]+\.(?:md|xml)$/;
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
  const isShortFor = (link: Link, other: Link): boolean => other.target.endsWith(`/${link.target}`);
  const files = directed.filter((link) => !isRunner(link) && !directed.some((other) => isShortFor(link, other)));
  const links = files.filter(({ target }) => INSTRUCTIONS.test(target));
  // A short workflow may use a task among other things. A launcher bears its name, or says nothing else.
  const isBare = named.length === 1 && lines.filter(isInstruction).length <= 2;
  const launches = ({ target }: Link): boolean =>
    TASK.test(target) && (isBare || file.includes(/([^/]*)\.\w+$/.exec(target)?.[1] ?? target));
  if (isPointer && links.length === 0) links.push(...files.filter(launches));
  if (isPointer && /\brender\w*\.py\b/.test(text)) return links[0] ?? { target: "workflow.md", line: 1 };
  const real = links.filter((link) => !named.some((other) => isRunner(other) && isShortFor(bare(link), other)));
  return new Set(real.map((link) => link.target)).size === 1 ? real[0] : undefined;
}

function isRunner({ target }: Link): boolean {
  return RUNNER.test(target);
}

function bare(link: Link): Link {
  return { ...link, target: link.target.replace(/^\.\//, "") };
}

function isInstruction(line: string): boolean {
  return /\p{L}/u.test(line) && !line.startsWith("#");
}
