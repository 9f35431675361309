import { posix } from "node:path";
import { type FoundDocument, type Packed, packSections, priorityOf, splitSections } from "@stepwright/discovery";
import { peekFrontmatter, textsOf } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import type { PickedStory } from "./pick.ts";
import { findPlanningDocuments } from "./planning-documents.ts";
import { type Candidate, rankSections, type StorySection } from "./ranking.ts";
import { type Requirement, requirementsOf } from "./requirements.ts";

export const STORY_BUDGET = 10_000;

export interface References extends Packed {
  documents: FoundDocument[];
  /** Every section, whether or not it fits the budget. */
  sections: StorySection[];
  /** Files that seem to be another product's. */
  foreign: Set<string>;
  requirements: Requirement[];
}

/** Ranks the architecture, PRD and UX by what they are worth to a story, and fills the budget with the best. */
export async function findReferences(survey: Survey, story: PickedStory, budget: number): Promise<References> {
  const { files } = survey;
  const epics = (await files.read(story.definition.file)) ?? "";
  const sources = textsOf(peekFrontmatter(epics).inputDocuments);
  const documents = await findPlanningDocuments(survey, story, sources);
  // A file named for two kinds, such as ux-architecture.md, counts as the first.
  const inputs = new Map<string, string>();
  for (const { name, files: paths } of documents) for (const file of paths) inputs.set(file, inputs.get(file) ?? name);
  const read = async ([file, input]: [string, string]): Promise<Candidate[]> => {
    const text = (await files.read(file)) ?? "";
    const priority = priorityOf(text);
    const index = posix.join(posix.dirname(file), "index.md");
    const isPart = file !== index && inputs.has(index);
    return splitSections(input, file, text, { isPart }).map((section) => ({ ...section, priority }));
  };
  const [parts, earlier] = await Promise.all([
    Promise.all(Array.from(inputs, read)),
    Promise.all(story.earlierFiles.map(async (file) => (await files.peek(file)) ?? "")),
  ]);

  const foreign = otherProducts(documents, sources);
  const own = parts.flat().filter(({ file }) => !foreign.has(file));
  const requirements = requirementsOf(story.definition, epics, own);
  const sections = rankSections(parts.flat(), { story, earlier, foreign, requirements });
  return { documents, sections, foreign, requirements, ...packSections(sections, budget) };
}

/** Where an epic names the PRD or architecture that it came from, the others beside it are another product's. */
function otherProducts(documents: readonly FoundDocument[], inputDocuments: readonly string[]): Set<string> {
  const sources = new Set(inputDocuments.map((path) => posix.basename(path).toLowerCase()));
  const isSource = (file: string): boolean => sources.has(posix.basename(file).toLowerCase());
  return new Set(
    documents.flatMap(({ name, files }) => {
      const folders = files.filter(isSource).map((file) => posix.dirname(file));
      const isRival = (file: string): boolean => posix.basename(file).toLowerCase().includes(name);
      return files.filter((file) => !isSource(file) && isRival(file) && folders.includes(posix.dirname(file)));
    }),
  );
}
