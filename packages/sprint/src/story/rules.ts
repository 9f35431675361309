import { posix } from "node:path";
import { findProjectContext } from "@stepwright/discovery";
import type { Survey } from "@stepwright/project";
import { parentId } from "../ids.ts";
import type { Excerpts } from "./context.ts";
import { excerptsOf } from "./excerpts.ts";
import type { PickedStory } from "./pick.ts";
import { isOfEpic, type Shelf } from "./shelf.ts";

const RULES = { count: 2, bytes: 2_600 };
const EPIC_SPEC = { count: 3, bytes: 4_000 };
const SPEC_NAME = /tech(?:nical)?[-_ ]?(?:spec|context|design)|(?:^|[-_. ])(?:context|spec)(?![a-z])/i;

/** `project-context.md`, and what the team tells coding agents. They share one allowance. */
export async function teamRules(survey: Survey, shelf: Shelf, story: PickedStory): Promise<Excerpts[]> {
  const forAgents = (await shelf.read("AGENTS.md")) === undefined ? "CLAUDE.md" : "AGENTS.md";
  const found: Excerpts[] = [];
  let bytes = RULES.bytes;
  for (const file of [await findProjectContext(survey), forAgents]) {
    const text = file && (await shelf.read(file));
    if (!file || !text?.trim()) continue;
    const excerpts = excerptsOf(story, "project_context", file, text, { ...RULES, bytes });
    bytes -= Buffer.byteLength(excerpts.passages.flatMap(({ lines }) => lines).join("\n"));
    found.push(excerpts);
  }
  return found;
}

/** `tech-spec-epic-2.md` and `epic-2-context.md`, for a story of epic 2. */
export async function epicSpecs(shelf: Shelf, story: PickedStory): Promise<Excerpts[]> {
  const files = shelf.documents
    .filter((file) => SPEC_NAME.test(posix.basename(file)) && !/validation|review|retro/i.test(posix.basename(file)))
    .filter((file) => isOfEpic(file, parentId(story.id)) && file !== story.definition.file)
    // In an epic's folder, `spec-2-1-….md` is a story's.
    .filter((file) => /epic/i.test(posix.basename(file)) || !/\d/.test(posix.basename(file)))
    .slice(0, 2);
  const read = files.map(async (file) => {
    const text = await shelf.read(file);
    return text
      ? excerptsOf(story, "epic_spec", file, text, { ...EPIC_SPEC, bytes: EPIC_SPEC.bytes / files.length })
      : [];
  });
  return (await Promise.all(read)).flat();
}
