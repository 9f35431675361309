import { posix } from "node:path";
import type { Section } from "@stepwright/discovery";
import { wordsOf } from "@stepwright/parser";

export interface Citation {
  path: string;
  anchor: string;
}

/** `[Source: path#Heading]`, the form that BMad's stories use. */
export function cite(file: string, heading: string | undefined): string {
  return `[Source: ${file}${heading ? `#${heading.replaceAll("[", "(").replaceAll("]", ")")}` : ""}]`;
}

/** The citations that `cite` writes. */
export function citationsIn(text: string): Citation[] {
  return Array.from(text.matchAll(/\[Source: ([^#\]\n]+)#?([^\]\n]*)\]/g), ([, path = "", anchor = ""]) => ({
    path,
    anchor,
  }));
}

/** Every way that stories point into a document: `file.md#Anchor`, `file.md — Heading`, `file.md § Heading`. */
export function mentionsIn(text: string): Citation[] {
  const mentions = text.matchAll(/\.md`?(?:#| [—–§-] ?|, Section )([^\]\n`]{2,120})/g);
  return Array.from(mentions, ({ index, 1: anchor = "" }) => ({
    path: `${/[\w./-]*$/.exec(text.slice(Math.max(0, index - 120), index))?.[0]}.md`,
    anchor,
  }));
}

/** Headings and anchors compare by their letters, so that a slug meets the heading that it was made from. */
export function anchorKey(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}

/** Looks up which sections a citation means. Anchors are often loose: a label such as `D4`, or a remark after it. */
export function sectionFinder(sections: readonly Section[]): (citation: Citation) => Section[] {
  const byFile = new Map<string, { section: Section; keys: string[]; label: string }[]>();
  for (const section of sections) {
    const inner = section.text.match(/^#{2,6} .*/gm) ?? [];
    const name = posix.basename(section.file).toLowerCase();
    const known = byFile.get(name) ?? [];
    byFile.set(name, known);
    const label = wordsOf(section.headings.at(-1) ?? "")[0] ?? "";
    known.push({ section, keys: [...section.headings.slice(1), ...inner].map(anchorKey), label });
  }

  return ({ path, anchor }) => {
    const candidates = byFile.get(posix.basename(path).toLowerCase()) ?? [];
    const whole = anchorKey(anchor);
    const lead = anchorKey(anchor.split(/ [—–-] |[(（,;>]/)[0] ?? "");
    const tests: ((candidate: (typeof candidates)[number]) => boolean)[] = [
      ({ keys }) => keys.includes(whole),
      ({ keys }) => keys.includes(lead),
      ({ label }) => /\d/.test(label) && label === lead,
      ({ keys }) =>
        lead.length >= 6 && keys.some((key) => key.length >= 6 && (key.startsWith(lead) || whole.startsWith(key))),
    ];
    const matches = tests.map((test) => candidates.filter(test)).find((found) => found.length > 0) ?? [];
    return matches.map(({ section }) => section);
  };
}
