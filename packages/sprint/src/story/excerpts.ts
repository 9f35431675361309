import { bodyOf, matchTexts, type Section, splitSections } from "@stepwright/discovery";
import { trimBlock } from "@stepwright/parser";
import { asideFor, matchesOf, onSubjectOf, queryFor } from "./bearing.ts";
import { type Excerpts, passageOf } from "./context.ts";
import { itemsOf } from "./learned/items.ts";
import { fewBest, hasSubstance, type Limit } from "./passages.ts";
import type { PickedStory } from "./pick.ts";

/** A rule is worded for all stories, so it has fewer phrases in common with one than a design has. */
const PHRASES = 4;

/** The few sections of one document that bear on a story most. The developer is sent to all of it. */
export function excerptsOf(story: PickedStory, input: string, file: string, text: string, limit: Limit): Excerpts {
  const all = splitSections(input, file, text).filter(hasSubstance);
  // A few words under the title only say what the file is.
  const sections = all.filter(({ text, bytes }) => all.length === 1 || !text.startsWith("# ") || bytes > 400);
  // What fits whole needs no choosing.
  if (Buffer.byteLength(text) <= limit.bytes / 2) return { file, passages: sections.map(passageOf) };

  const [isAside, isOnSubject] = [asideFor(story), onSubjectOf(story, PHRASES)];
  const inPlace = sections.filter((section) => !isAside(section));
  const matches = matchesOf(story, inPlace);
  // An epic's own specification must bear on its story somewhere. In a long list of rules, the best may be chance.
  const isBestSure = input === "epic_spec" || Buffer.byteLength(text) <= limit.bytes;
  const ranked = inPlace.flatMap((section, index) => {
    const value = matches[index] ?? 0;
    if (!(value === 1 && isBestSure) && !isOnSubject(section)) return [];
    return { ...(section.bytes > limit.bytes ? bestItems(story, section, limit.bytes / 2) : section), value };
  });
  const best = fewBest(
    ranked.filter(hasSubstance).sort((a, b) => b.value - a.value),
    limit,
  );
  return { file, passages: ranked.filter((section) => best.includes(section)).map(passageOf) };
}

/** Of a section that is too long, the items that match the story best, in their own order. */
function bestItems(story: PickedStory, section: Section, bytes: number): Section {
  const items = itemsOf(bodyOf(section)).map(({ lines }) => trimBlock(lines).join("\n"));
  const scores = matchTexts(queryFor(story), items);
  const kept = new Set<number>();
  let room = bytes;
  for (const at of [...items.keys()].sort((a, b) => (scores[b] ?? 0) - (scores[a] ?? 0))) {
    const size = Buffer.byteLength(items[at] ?? "");
    // A table's row makes no sense without its head.
    if (!scores[at] || size > room || items[at]?.startsWith("|")) continue;
    kept.add(at);
    room -= size;
  }
  const text = [...items.filter((_, at) => kept.has(at)), "…"].join("\n\n");
  return { ...section, text, opening: [], bytes: Buffer.byteLength(text) };
}
