import type { ActionContext } from "@stepwright/engine";
import { peekFrontmatter, scalarsOf, type Variables } from "@stepwright/parser";
import { surveyProject } from "@stepwright/project";

/** The `--set` values of the other unfinished runs that work on a document. */
export type OtherRuns = (document: string, self: string) => Promise<Variables[]>;

/** Whether a document was begun with this run's `--set` values: those that it was not, and those of which it shows nothing. */
export async function compareValues(
  { id, options, files }: ActionContext,
  document: string,
  otherRuns: OtherRuns,
): Promise<{ differing: string[]; unknown: string[] }> {
  if (Object.keys(options.set).length === 0) return { differing: [], unknown: [] };
  const [text = "", others, { config }] = await Promise.all([
    files.read(document),
    otherRuns(document, id),
    surveyProject(files),
  ]);
  const records = [scalarsOf(peekFrontmatter(text)), ...others];
  // The config says who works and where, and not what on.
  const own = Object.entries(options.set).filter(
    ([name]) => !Object.hasOwn(config.values, name) && name !== "outputFile",
  );
  const earlier = (name: string): string | undefined =>
    records.map((record) => record[name]).find((value) => value && !value.includes("{"));
  const shows = (value: string): boolean => `${document}\n${text}`.toLowerCase().includes(value.toLowerCase());
  return {
    differing: own.flatMap(([name, value]) => ((earlier(name) ?? value) === value ? [] : `${name}=${earlier(name)}`)),
    unknown: own.flatMap(([name, value]) => (earlier(name) || shows(value) ? [] : `${name}=${value}`)),
  };
}
