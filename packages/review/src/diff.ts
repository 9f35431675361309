import { STATE_FOLDER } from "@stepwright/engine";
import { isSecretFile, isWithin } from "@stepwright/files";
import { count, listSome } from "@stepwright/parser";
import type { FilePatch } from "./patch.ts";

/** The change under review. */
export interface Diff {
  /** Where it is from, in words. */
  title: string;
  files: FilePatch[];
  leftOut: LeftOut[];
}

export interface LeftOut {
  path: string;
  reason: string;
}

const LARGEST_PATCH = 256_000;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\r?\n.|\\n)[\w+/]{40}/;
/** Named after a run and its request. */
const BACKUP = /\.[a-z][a-z2-9]{5}-\d[\d.-]*\.bak$/;
const REVIEW_OUTPUT =
  /(?:^|\/)(?:reviews\/code-review-\d{4}-[\w-]+|review-(?:blind-hunter|edge-case-hunter|acceptance-auditor)(?:-findings)?)\.md(?:\.[\w-]+\.bak)?$/;

/** Why no reviewer gets a file of this name, whatever it holds. */
export function reasonAgainst(path: string): string | undefined {
  if (isSecretFile(path)) return "protected";
  const folders = path.split("/");
  if (folders.includes(STATE_FOLDER) || REVIEW_OUTPUT.test(path) || BACKUP.test(path)) return "Stepwright's own";
  return folders.includes("node_modules") ? "dependencies" : undefined;
}

/** Sorts changed files into those that reviewers get and those that they do not. */
export function screen(title: string, patches: readonly FilePatch[], unread: readonly LeftOut[] = []): Diff {
  const diff: Diff = { title, files: [], leftOut: [...unread] };
  for (const patch of patches) {
    const reason = reasonAgainst(patch.path) ?? reasonWithin(patch);
    if (reason) diff.leftOut.push({ path: patch.path, reason });
    else diff.files.push(patch);
  }
  return diff;
}

function reasonWithin({ from, binary, text }: FilePatch): string | undefined {
  if ((from && isSecretFile(from)) || PRIVATE_KEY.test(text)) return "protected";
  if (binary || text.includes("\0")) return "binary or huge";
  return text.length > LARGEST_PATCH ? "too large" : undefined;
}

/** Takes out what the project's own policy protects too. */
export function withoutProtected({ title, files, leftOut }: Diff, isProtected: (path: string) => boolean): Diff {
  const isBarred = ({ path, from = path }: FilePatch): boolean => isProtected(path) || isProtected(from);
  const barred = files.filter(isBarred).map(({ path }) => ({ path, reason: "protected" }));
  return { title, files: files.filter((file) => !isBarred(file)), leftOut: [...leftOut, ...barred] };
}

/** A line for each reason. */
export function describeLeftOut(leftOut: readonly LeftOut[], most: number): string[] {
  return [...new Set(leftOut.map(({ reason }) => reason))].map((reason) => {
    const paths = leftOut.filter((file) => file.reason === reason).map(({ path }) => path);
    return `Left out (${reason}): ${listSome(paths, most)}`;
  });
}

export function describeSize(files: readonly FilePatch[]): string {
  const total = (kind: "added" | "removed"): number => files.reduce((sum, file) => sum + file[kind], 0);
  return `${count(files.length, "file")}, +${total("added")} -${total("removed")}`;
}

export function lengthOf(files: readonly FilePatch[]): number {
  return files.reduce((sum, { text }) => sum + text.split("\n").length - 1, 0);
}

export function isAmong(paths: readonly string[], file: string): boolean {
  return paths.some((path) => isWithin(path, file));
}

/** The part of a diff that lies in these files and folders. */
export function narrowed({ title, files, leftOut }: Diff, only: readonly string[]): Diff {
  const kept = files.filter(({ path }) => isAmong(only, path));
  return { title: `part of ${title}`, files: kept, leftOut: leftOut.filter(({ path }) => isAmong(only, path)) };
}
