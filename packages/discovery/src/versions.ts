import { groupBy, listSome } from "@stepwright/parser";
import { ONE_OF_MANY } from "./cues/versions.ts";

const DATE =
  /(?<!\d)(20\d\d)[-_.]?(0[1-9]|1[0-2])[-_.]?([0-2]\d|3[01])(?:[-_T]?(\d\d)[-_:]?(\d\d)(?:[-_:]?\d\d)?)?(?!\d)/;

/** Files or folders whose names differ only in a date. */
export interface Versions {
  newest: string;
  older: string[];
}

/** The documents that these paths hold in more than one dated version. A dated folder is one version, whole. */
export function datedVersions(paths: readonly string[]): Versions[] {
  const dated = paths.flatMap((path) => {
    const parts = path.split("/");
    const at = parts.findLastIndex((part) => DATE.test(part));
    const name = parts[at];
    if (name === undefined) return [];
    const undated = name.replace(DATE, "").replace(/\.md$/i, "").toLowerCase();
    // A file that has only a date for its name is an entry in a log.
    const isEntry = at === parts.length - 1 && !/\p{L}/u.test(undated);
    if (isEntry || ONE_OF_MANY.test(parts.slice(Math.max(0, at - 1), at + 1).join("/"))) return [];
    const date = DATE.exec(name)?.slice(1).join("") ?? "";
    return { version: parts.slice(0, at + 1).join("/"), document: [...parts.slice(0, at), undated].join("/"), date };
  });
  return [...groupBy(dated, ({ document }) => document).values()].flatMap((own) => {
    const [newest, ...rest] = own.toSorted((a, b) => b.date.localeCompare(a.date));
    const older = [...new Set(rest.filter(({ date }) => date !== newest?.date).map(({ version }) => version))];
    return newest && older.length > 0 ? { newest: newest.version, older } : [];
  });
}

export function passedOverWarning({ newest, older }: Versions): string {
  return `${newest} is the newest version, so ${listSome(older)} went unread; archive whichever is out of date.`;
}
