import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";

export type KeyPath = readonly (string | number)[];

export interface YamlLines {
  /** The line of a key or list item, or of the nearest thing around it that is there. */
  lineOf(path: KeyPath): number;
  /** What a strict reader, such as BMad's installer, refuses. */
  faults: { line: number; reason: string; isDuplicate: boolean }[];
}

export function yamlLines(text: string): YamlLines {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, schema: "failsafe", prettyErrors: false, logLevel: "error" });
  const lineAt = (offset = 0): number => Math.max(1, lineCounter.linePos(offset).line);
  return {
    faults: document.errors.map(({ pos, message, code }) => ({
      line: lineAt(pos[0]),
      reason: message,
      isDuplicate: code === "DUPLICATE_KEY",
    })),
    lineOf(path) {
      let [node, line]: [unknown, number] = [document.contents, 1];
      for (const part of path) {
        const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === part) : undefined;
        const start: unknown = isSeq(node) ? node.items[Number(part)] : pair?.key;
        if (!isNode(start)) break;
        line = lineAt(start.range?.[0]);
        node = pair ? pair.value : start;
      }
      return line;
    },
  };
}
