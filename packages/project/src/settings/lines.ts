// Apart from the settings, which every command reads: only a refusal needs the YAML library loaded.
import { isNode, LineCounter, parseDocument } from "yaml";

/** The line of a key's value in the mapping at `path`, or that of the mapping where it lacks the key. */
export function lineOfKey(source: string, path: readonly string[], key: string): number | undefined {
  const lineCounter = new LineCounter();
  const document = parseDocument(source, { lineCounter, schema: "failsafe", logLevel: "silent" });
  const node = [[...path, key], path].map((place) => document.getIn(place, true)).find(isNode);
  return node?.range ? lineCounter.linePos(node.range[0]).line : undefined;
}
