import { type ProjectFiles, tidyPath } from "@stepwright/files";
import { frontmatterLength, outlineOf } from "@stepwright/parser";
import { APPEND_ONLY } from "../cues/builds.ts";

/** What a workflow's template says that its specs look like. */
export interface SpecForm {
  /** The frontmatter that a new spec starts with, fences and all. */
  head: string;
  /** In order. A new spec has the first. */
  statuses: string[];
  /** The tag around the block that only the person may change once they have approved it. */
  lock: string | null;
  sections: { title: string; isLog: boolean; isLocked: boolean }[];
  /** Lists in the frontmatter that are only added to. */
  growing: string[];
}

/** The form of the specs that the workflow in `folder` builds. Other workflows have none. */
export async function findSpecForm(files: ProjectFiles, folder: string): Promise<SpecForm | undefined> {
  const template = (await files.list(folder)).find(({ name }) => name.endsWith("spec-template.md"));
  return template && readSpecForm((await files.peek(tidyPath(folder, template.name))) ?? "");
}

/** A template is a build's when it lists the statuses that a spec goes through. */
export function readSpecForm(template: string): SpecForm | undefined {
  const { lines, headings, literal } = outlineOf(template);
  const head = lines.slice(0, frontmatterLength(lines));
  const statuses = /^status:[^#\n]*# *([\w-]+(?: *\| *[\w-]+){2,})/m.exec(head.join("\n"))?.[1]?.split(/ *\| */);
  if (!statuses) return undefined;
  const lock = lines.flatMap((line, index) => (!literal[index] && /^<\/([\w-]+)>\s*$/.exec(line)?.[1]) || [])[0];
  const [opens, closes] = [`<${lock}`, `</${lock}`].map((tag) => lines.findIndex((line) => line.startsWith(tag)));
  return {
    head: `${head.join("\n")}\n`,
    statuses,
    lock: lock ?? null,
    sections: headings
      .filter(({ level }) => level === 2)
      .map(({ title, line, endLine }) => ({
        title,
        isLog: APPEND_ONLY.test(lines.slice(line, endLine).join("\n")),
        isLocked: line > (opens ?? -1) && line <= (closes ?? -1),
      })),
    growing: head.filter((line) => APPEND_ONLY.test(line)).map((line) => line.slice(0, line.indexOf(":"))),
  };
}

/** Only a workflow that asks nobody anything has a status for work that cannot go on. */
export function isUnattended({ statuses }: SpecForm): boolean {
  return statuses.includes("blocked");
}
