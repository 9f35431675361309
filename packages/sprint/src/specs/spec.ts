import { posix } from "node:path";
import { stemOf } from "@stepwright/files";
import { frontmatterLength, type Mapping, peekFrontmatter, plainText, scalarsOf, splitLines } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { isBlockedStatus, readStatus } from "../statuses.ts";

/** The statuses of a spec that is being built, in order. Only an unattended build leaves one `blocked`. */
export const SPEC_STATUSES = ["draft", "ready-for-dev", "in-progress", "in-review", "done", "blocked"];

/** The plan for one piece of work, whose frontmatter holds the state of its build. */
export interface Spec {
  path: string;
  title: string;
  /** One of `SPEC_STATUSES`, a word that a team has invented, or empty. */
  status: string;
  /** `oneshot`, `dispatch`, or empty. */
  route: string;
  /** The commit that the work started from. */
  baseline: string | undefined;
  /** How often a review has sent the work back. */
  reviewLoops: number;
  frontmatter: Mapping;
}

/** What build and the quick flows of earlier releases put before a spec's own name. */
export const SPEC_PREFIX = /^(?:tech-)?spec-/i;

export function readSpec(path: string, text: string): Spec {
  const frontmatter = frontmatterOf(text);
  const values = scalarsOf(frontmatter);
  const status = readStatus(values.status ?? "");
  const heading = /^# +(.+)/m.exec(text)?.[1];
  return {
    path,
    title: values.title || plainText(heading ?? "") || stemOf(path).replace(SPEC_PREFIX, "").replaceAll("-", " "),
    status: isBlockedStatus(status) ? "blocked" : status === "review" ? "in-review" : status,
    route: values.route ?? "",
    baseline: values.baseline_commit || values.baseline_revision || undefined,
    reviewLoops: Number(values.review_loop_iteration) || 0,
    frontmatter,
  };
}

/** A title with a colon in it makes the frontmatter invalid, and must not hide the status on the next line. */
function frontmatterOf(text: string): Mapping {
  const whole = peekFrontmatter(text.trimStart());
  if (Object.keys(whole).length > 0) return whole;
  const lines = splitLines(text.trimStart());
  const pairs = lines.slice(0, frontmatterLength(lines)).flatMap((line) => {
    const [, key, value = ""] = /^(\w+): +(.*)/.exec(line) ?? [];
    return key
      ? [
          [
            key,
            value
              .split(" #")[0]
              ?.trim()
              .replace(/^["']|["']$/g, ""),
          ],
        ]
      : [];
  });
  return Object.fromEntries(pairs);
}

/** Whether a build has begun on a spec and not finished. */
export function isActiveSpec({ status }: Spec): boolean {
  return status !== "done" && SPEC_STATUSES.includes(status);
}

/** A spec's status in the tracker's words. */
export function rowStatusOf(status: string): string {
  return status === "in-review" ? "review" : status;
}

/** The specs that belong to no spec folder. One without a status is only a description, and is left out. */
export async function findSpecs({ files, layout }: Survey): Promise<Spec[]> {
  const paths = (await layout.documentsIn(layout.implementation)).filter((path) =>
    SPEC_PREFIX.test(posix.basename(path)),
  );
  const specs = await Promise.all(paths.map(async (path) => readSpec(path, (await files.peek(path)) ?? "")));
  return specs.filter(({ status }) => status !== "");
}
