import { posix } from "node:path";
import type { Option } from "../protocol.ts";

/** The option that a text names: by its key in either case, its whole label, or a step file's name. */
export function optionNamed<T extends Option>(options: readonly T[], text: string): T | undefined {
  const plain = (name: string): string =>
    name
      .trim()
      .replace(/^\[(.*)\]$/, "$1")
      .toLowerCase();
  const stem = (name: string): string => posix.basename(plain(name), ".md");
  const said = plain(text);
  const synonym = { y: "yes", yes: "y", n: "no", no: "n" }[said];
  return (
    options.find(({ key }) => plain(key) === said) ??
    options.find(({ key, label }) => plain(label) === said || plain(key) === synonym) ??
    options.find(({ key }) => key.endsWith(".md") && stem(key) === stem(text))
  );
}
