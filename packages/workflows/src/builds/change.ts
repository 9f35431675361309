import { posix } from "node:path";
import type { ActionContext } from "@stepwright/engine";
import { isWithin } from "@stepwright/files";
import { commitOf } from "@stepwright/git";
import { InputError } from "@stepwright/parser";
import { type Diff, readSource } from "@stepwright/review";
import { protectionOf } from "../protection.ts";
import type { Build } from "./build.ts";

const BOOKKEEPING = /^(?:deferred-work|epic-[\w.-]+-context|[\w-]+-result-\w+)\.md$/;

/** Whether a file only records the work. Reviewers do not get it, and a change to it builds nothing. */
export function isRecord({ variables }: ActionContext, { file }: Pick<Build, "file">, path: string): boolean {
  const isOwn = [file, variables.sprint_status].some((own) => own && (path === own || path.startsWith(`${own}.`)));
  return (
    isOwn || (posix.dirname(path) === variables.implementation_artifacts && BOOKKEEPING.test(posix.basename(path)))
  );
}

/** All that has changed since the baseline, new files included. Undefined where git cannot tell. */
export async function changeSince(run: ActionContext, build: Pick<Build, "file" | "base">): Promise<Diff | undefined> {
  const commit = build.base && (await commitOf(run.files, build.base));
  if (!commit) return undefined;
  const diff = await readSource(run.files, await protectionOf(run.files), { kind: "since", commit });
  const isWork = ({ path }: { path: string }): boolean => !isRecord(run, build, path);
  return { ...diff, files: diff.files.filter(isWork), leftOut: diff.leftOut.filter(isWork) };
}

export function isEmpty({ files, leftOut }: Diff): boolean {
  return files.length + leftOut.length === 0;
}

/** With no baseline, the best that can be had: what is uncommitted, or else the files that the spec names, whole. */
export async function likelyChange(run: ActionContext, build: Pick<Build, "file" | "text">): Promise<Diff | undefined> {
  const uncommitted = await changeSince(run, { ...build, base: "HEAD" });
  if (uncommitted && !isEmpty(uncommitted)) return uncommitted;
  const named = new Set(Array.from(build.text?.matchAll(/`([^`\s:]{1,200}\.\w+)[`:]/g) ?? [], ([, path = ""]) => path));
  const paths: string[] = [];
  for (const path of [...named].map((each) => run.files.localPath(each))) {
    if (isWithin(".", path) && !isRecord(run, build, path) && (await run.files.kind(path)) === "file") paths.push(path);
  }
  if (paths.length === 0 || !run.files.isOnDisk) return undefined;
  return readSource(run.files, await protectionOf(run.files), { kind: "files", paths }).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}
