import { type Mapping, parseYamlMapping } from "@stepwright/parser";

/** A YAML file of config or settings; a missing one is empty. */
export function parseConfigYaml(text: string | undefined, file: string): Mapping {
  // In double quotes YAML would read the `\_` of a Windows path as an escape.
  const withSlashes = text?.replace(/^[ \t]*\w+_(?:folder|artifacts|location|knowledge):.*/gm, (line) =>
    line.replace(/\\+/g, "/"),
  );
  return withSlashes ? parseYamlMapping(withSlashes, file) : {};
}
