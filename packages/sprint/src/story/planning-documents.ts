import { posix } from "node:path";
import { type DocumentKind, type FoundDocument, findDocument } from "@stepwright/discovery";
import { listSome } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { readSpecFolder } from "../specs/spec-folder.ts";
import type { PickedStory } from "./pick.ts";

export const ARCHITECTURE: DocumentKind = { name: "architecture", word: /^architectur(?:e|es|al)$/ };
export const PRD: DocumentKind = { name: "prd", word: /^prds?$/ };
export const UX: DocumentKind = { name: "ux", word: /^(?:ux|uiux)$/ };
export const GDD: DocumentKind = { name: "gdd", word: /^(?:gdds?|game)$/, path: /gdd|game[-_ ]?design/i };
const SPEC: DocumentKind = { name: "spec", word: /^spec$/, path: /(?:^|\/)spec\.md$/i };

/** The architecture, the requirements and the UX. `sources` are the documents that the story's epics came from. */
export async function findPlanningDocuments(
  survey: Survey,
  story: PickedStory,
  sources: readonly string[],
): Promise<FoundDocument[]> {
  const [architecture, requirements, ux] = await Promise.all([
    findDocument(survey, ARCHITECTURE),
    findRequirements(survey, story, sources),
    findDocument(survey, UX),
  ]);
  // A product without a user interface has no UX document, and is not missing one.
  const missing = ({ name, files, warnings }: FoundDocument, label: string): FoundDocument => {
    const where = listSome(survey.layout.searchFolders);
    const warning = `No ${label} was found in ${where}; name one with --set ${name}_file=PATH.`;
    return { name, files, warnings: files.length > 0 ? warnings : [...warnings, warning] };
  };
  return [missing(architecture, "architecture document"), missing(requirements, "PRD"), ux];
}

/** A game has a design document in the PRD's place, and a smaller piece of work a `SPEC.md`. */
async function findRequirements(
  survey: Survey,
  story: PickedStory,
  sources: readonly string[],
): Promise<FoundDocument> {
  const own = story.specFolder && !survey.config.values.prd_file && (await specsIn(survey, [story.specFolder]));
  if (own && own.files.length > 0) return own;
  const prd = await findDocument(survey, PRD);
  if (prd.files.length > 0) return prd;
  const gdd = await findDocument(survey, GDD);
  if (gdd.files.length > 0) return gdd;

  const spec = await findDocument(survey, SPEC);
  if (spec.files.length === 0) return prd;
  const folders = spec.files.map((file) => posix.dirname(file));
  const meant = folders.filter((folder) =>
    [story.definition.file, ...sources].some((file) => file.includes(`${posix.basename(folder)}/`)),
  );
  const whole = await specsIn(survey, meant.length > 0 ? meant : folders);
  return whole.files.length > 0 ? whole : spec;
}

async function specsIn({ files }: Survey, folders: readonly string[]): Promise<FoundDocument> {
  const read = await Promise.all(folders.map((folder) => readSpecFolder(files, folder)));
  const paths = read.flatMap(({ specFile, companions }) => (specFile ? [specFile, ...companions] : []));
  return { name: SPEC.name, files: paths.filter((path) => path.endsWith(".md")), warnings: [] };
}
