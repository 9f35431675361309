import { groupBy } from "@stepwright/parser";
import { termsOf } from "../terms.ts";
import { nameOf, subjectName } from "./kinds.ts";

/** More rivals than this, and a name tells nothing. */
export const MOST_NAMESAKES = 4;
const MOST_NAMES = 200;

/** Looks up the indexes of the files that a written path may mean. People shorten paths, and start them anywhere. */
export function pathFinder(paths: readonly string[]): (written: string) => number[] {
  const byName = groupBy(paths.keys(), (index) => nameOf(paths[index] ?? ""));
  return (written) => {
    const path = written.replace(/^(?:\.{1,2}\/|[@~]\/|\/|\{project-root\}\/)+/, "");
    const namesakes = byName.get(nameOf(path)) ?? [];
    const tests = [
      (file: string) => file === path,
      (file: string) => file.endsWith(`/${path}`),
      (file: string) => file.includes("/") && path.endsWith(`/${file}`),
    ];
    return (
      tests.map((test) => namesakes.filter((index) => test(paths[index] ?? ""))).find((all) => all.length > 0) ?? []
    );
  };
}

/** What may be paths or file names in prose. */
export function pathsIn(text: string): string[] {
  const words = text.match(/[\p{L}\p{N}_@$+./()[\]-]{3,300}/gu) ?? [];
  const forms = words
    .flatMap((word) => word.split("]("))
    .flatMap((word) => [word, word.replace(/^[([]+|[)\].]+$/g, "")]);
  return [...new Set(forms.filter((word) => /.\.\w+$|^(?:Docker|Make)file$/.test(word)))];
}

/** What can only be the names of things in code: `AccountCloser`, `close_account`, or a word in backticks. */
export function namesIn(text: string): string[] {
  const compound = text
    .match(/[A-Za-z_]\w{2,80}/g)
    ?.filter((word) => /[a-z][A-Z]|[A-Z]{2}[a-z]{2}|[A-Za-z]_[A-Za-z]/.test(word));
  const quoted = Array.from(
    text.matchAll(/`<?([A-Z]\w{2,80}|[a-z]\w{2,80}(?=\())[^`\n]{0,200}`/g),
    ([, name = ""]) => name,
  );
  return [...new Set([...(compound ?? []), ...quoted])].slice(0, MOST_NAMES);
}

/** Whether a title has all the words of a file's name, as "Close an account" has those of `account_close_test.go`. */
export function namedBy(title: string): (path: string) => boolean {
  const titled = termsOf(title);
  return (path) => {
    // With its words apart, the name as a whole is not a term.
    const words = [...termsOf(subjectName(path).replace(/_|(?<=[a-z\d])(?=[A-Z])/g, " ")).keys()];
    return words.length > 0 && words.every((word) => titled.has(word));
  };
}

/** `src/{open,close}.ts` stands for two files. The line is given once for each. */
export function eachInBraces(line: string): string[] {
  const [braces, names] = /(?<=[\w/.-])\{([\w./-]+(?:, ?[\w./-]+)+)\}/.exec(line) ?? [];
  return braces && names ? names.split(/, ?/).map((name) => line.replace(braces, name)) : [line];
}
