import { InputError, mendYaml, yamlFault } from "@stepwright/parser";
import { isAlias, isMap, isScalar, isSeq, LineCounter, type ParsedNode, parseDocument } from "yaml";

/** An entry of `stories.yaml`. */
export interface ListedStory {
  id: string;
  title: string;
  description: string;
  /** A person reviews the story's spec before it is built. */
  specCheckpoint: boolean;
  /** Work pauses once the story is done. */
  doneCheckpoint: boolean;
  /** Added as it is to the request that builds the story. */
  invokeDevWith: string;
  line: number;
}

export interface StoryList {
  /** In the order in which they are to be built. */
  stories: ListedStory[];
  warnings: string[];
}

const FIELDS = ["id", "title", "description", "spec_checkpoint", "done_checkpoint", "invoke_dev_with"];
const LONGEST_LIST = 1_000_000;

/** Reads `stories.yaml`. Whatever would make an id or a checkpoint a guess is refused. */
export function readStoryList(text: string, file: string): StoryList {
  const refuse = (message: string, line: number): InputError =>
    new InputError("bad-story-list", message, { file, line });
  if (text.length > LONGEST_LIST) throw refuse("This list is over the limit of 1 MB; shorten its descriptions.", 1);
  // A list that was copied from a chat may still have its fence.
  const source = mendYaml(text).replace(/^```\w*\s*?$/gm, "");
  const fault = yamlFault(source);
  if (fault) throw refuse(`This is not valid YAML (${fault.reason}); correct that line.`, fault.line);

  const lineCounter = new LineCounter();
  const document = parseDocument(source, { schema: "failsafe", uniqueKeys: false, lineCounter });
  const lineOf = (node: ParsedNode): number => lineCounter.linePos(node.range[0]).line;
  const list = document.contents;
  if (!list || (isScalar(list) && !list.value)) return { stories: [], warnings: [] };
  if (!isSeq(list)) throw refuse('This must be a list of stories, each starting like `- id: "1"`.', lineOf(list));

  const warnings: string[] = [];
  const stories = list.items.map((item): ListedStory => {
    const line = lineOf(item);
    if (!isMap(item)) throw refuse("This entry is no story; give it an `id`, a `title` and a `description`.", line);
    const fields = new Map<string, string>();
    for (const { key, value } of item.items) {
      const name = String(key);
      const node = isAlias(value) ? value.resolve(document) : value;
      if (!FIELDS.includes(name)) warnings.push(`${file}:${lineOf(key)}: ${unread(name)}`);
      else if (node && !isScalar(node)) throw refuse(`\`${name}\` must be text; put it in quotes.`, lineOf(key));
      else if (fields.has(name)) throw refuse(`This story has \`${name}\` twice; is a \`- \` missing?`, lineOf(key));
      else fields.set(name, String(node?.value ?? ""));
    }
    const textOf = (name: string): string => fields.get(name)?.trim() ?? "";
    const flag = (name: string): boolean => {
      if (/^(?:true|yes|on)$/i.test(textOf(name))) return true;
      if (/^(?:false|no|off|null|~|)$/i.test(textOf(name))) return false;
      throw refuse(`\`${name}\` is "${textOf(name)}"; set it to true or false.`, line);
    };
    const [id, title] = [textOf("id"), textOf("title").replace(/\s+/g, " ")];
    if (!/^[a-z\d][a-z\d-]*$/i.test(id)) {
      throw refuse('This story needs an `id` of letters, digits and dashes, such as "1" or "3-2".', line);
    }
    if (!title) throw refuse(`Story ${id} has no \`title\`; give it one.`, line);
    if (!textOf("description")) warnings.push(`${file}:${line}: story ${id} has no description.`);
    return {
      id,
      title,
      description: textOf("description"),
      specCheckpoint: flag("spec_checkpoint"),
      doneCheckpoint: flag("done_checkpoint"),
      invokeDevWith: fields.get("invoke_dev_with") ?? "",
      line,
    };
  });

  // A story's file is found by `{id}-`, on disks that may not tell capitals from small letters.
  const byId = new Map(stories.toReversed().map((story) => [story.id.toLowerCase(), story]));
  for (const story of stories) {
    const parts = story.id.toLowerCase().split("-");
    const rival = parts
      .map((_, index) => byId.get(parts.slice(0, index + 1).join("-")))
      .find((other) => other && other !== story);
    if (rival) {
      const clash = `The id "${story.id}" cannot be told from "${rival.id}" (line ${rival.line}) in a file's name`;
      throw refuse(`${clash}; change one of them.`, story.line);
    }
  }
  return { stories, warnings };
}

function unread(field: string): string {
  return field === "status"
    ? "`status` is not read here; a story's status is in its own file."
    : `\`${field}\` is not read; a story has ${FIELDS.join(", ")}.`;
}
