import { InputError, listSome, wordsOf } from "@stepwright/parser";
import type { Found } from "./catalog.ts";

/** A workflow or persona that exists. */
export interface Taken {
  name: string;
  /** Other names that mean it. */
  aliases?: string[];
  description: string;
  entry: string;
}

const KEBAB_CASE = /^[a-z][a-z\d]*(?:-[a-z\d]+)*$/;
/** `bmad agent` takes these for its own commands. */
const COMMANDS = ["compile", "export"];

export function takenBy({ name, file, agent }: Found): Taken {
  const aliases = [agent?.displayName, agent?.title].flatMap((alias) => (alias ? wordsOf(alias).join("-") : []));
  return { name, aliases, description: `${agent?.title ?? ""} ${agent?.capabilities ?? ""}`, entry: file };
}

/**
 * Refuses a name that cannot be used or is taken, and a near twin of one unless `force` is set.
 * Gives a warning of anything else that seems to cover the same ground.
 */
export function checkNewName(
  kind: "workflow" | "agent",
  name: string,
  taken: readonly Taken[],
  force: boolean,
): string[] {
  if (!KEBAB_CASE.test(name) || name.length > 64 || name.startsWith("bmad-")) {
    const sample = wordsOf(name)
      .join("-")
      .replace(/^bmad-/, "");
    const like = KEBAB_CASE.test(sample) && sample.length <= 64 ? sample : "release-notes";
    throw new InputError(
      "bad-name",
      `"${name}" cannot be a name; use lower-case words and hyphens, with no bmad- in front, like ${like}.`,
    );
  }
  if (kind === "agent" && COMMANDS.includes(name)) {
    throw new InputError("bad-name", `\`bmad agent ${name}\` is a command; choose another name.`);
  }
  const same = taken.find((other) => other.name === name);
  if (same) {
    throw new InputError("name-taken", `The ${kind} ${name} exists already; edit that one, or choose another name.`, {
      file: same.entry,
    });
  }
  const twin = taken.find((other) => [other.name, ...(other.aliases ?? [])].some((known) => areTwins(name, known)));
  if (twin && !force) {
    const message = `${name} is easily mistaken for the ${kind} ${twin.name}; edit that one, choose another name, or pass --force.`;
    throw new InputError("near-twin", message, { file: twin.entry });
  }
  const wanted = stemsOf(name);
  const overlaps = (other: Taken): boolean => {
    const known = stemsOf(wanted.length > 1 ? `${other.name} ${other.description}` : other.name);
    return other === twin || wanted.every((stem) => known.includes(stem));
  };
  const similar = taken.filter(overlaps).map((other) => other.name);
  return similar.length > 0 ? [`This may cover the same ground as ${listSome([...new Set(similar)])}.`] : [];
}

function stemsOf(text: string): string[] {
  return wordsOf(text).map((word) => (word.length > 3 ? word.replace(/ies$/, "y").replace(/s$/, "") : word));
}

/** The same words in any order, number or hyphenation, or one slip of the pen in a long name. */
function areTwins(a: string, b: string): boolean {
  if (stemsOf(a).sort().join() === stemsOf(b).sort().join() || stemsOf(a).join("") === stemsOf(b).join("")) return true;
  if (Math.min(a.length, b.length) < 8 || /\d/.test(a + b)) return false;
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  if (at < 0) return b.length - a.length === 1;
  return a.slice(at + 1) === b.slice(at + 1) || a.slice(at) === b.slice(at + 1) || a.slice(at + 1) === b.slice(at);
}
