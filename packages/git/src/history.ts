import { dirname, join } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { gitIn } from "./run.ts";

export interface Commit {
  hash: string;
  subject: string;
  files: string[];
  /** Those of its files that were there before it, and still are after it. */
  modified: string[];
}

const RECORD = "\u001e";

/** The last commits that touch the project. With no git, or no repository, there are none. */
export async function recentCommits(files: ProjectFiles, most = 5): Promise<Commit[]> {
  const { root, isOnDisk } = files;
  if (!isOnDisk || !(await isInRepository(files, root))) return [];
  const log = ["log", `-${most}`, "--no-show-signature", "--no-color", "--no-renames", "--relative", "--name-status"];
  const { exit, stdout } = await gitIn(root, 5_000)(...log, `--format=${RECORD}%h %s`, "--", ".");
  return (exit === 0 ? stdout : "")
    .split(RECORD)
    .slice(1)
    .map((record) => {
      const [head = "", ...rows] = record.split("\n").filter(Boolean);
      const [hash = "", ...subject] = head.split(" ");
      const kept = rows.slice(0, 200);
      const modified = kept.filter((row) => row.startsWith("M"));
      return { hash, subject: subject.join(" "), files: kept.map(pathIn), modified: modified.map(pathIn) };
    });
}

function pathIn(row: string): string {
  return row.slice(row.indexOf("\t") + 1);
}

/** Looking costs far less than starting git to be told no. */
export async function isInRepository(files: ProjectFiles, folder: string): Promise<boolean> {
  if (await files.kind(join(folder, ".git"))) return true;
  return dirname(folder) !== folder && isInRepository(files, dirname(folder));
}
