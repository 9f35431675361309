import type { DefinedModel, Definitions } from "@stepwright/executors";
import type { ProjectFiles } from "@stepwright/files";
import { refuseErrors } from "../definition.ts";
import { type AmlDocument, documentsOf, hasErrors, runWarnings } from "./document.ts";
import { readModel } from "./model.ts";
import { readTool } from "./tool.ts";

/** The project's models and tools, as executors take them. */
export async function readDefinitions(files: ProjectFiles): Promise<Definitions> {
  const [models, tools] = await Promise.all([documentsOf(files, "model"), documentsOf(files, "tool")]);
  const inUse = tools.filter(({ status }) => status !== "disabled");
  const usable = inUse.flatMap((document) => {
    const tool = readTool(document);
    return tool && !hasErrors(document.fields) ? [tool] : [];
  });
  // A key is no less a key because its definition is disabled or wrong.
  const names = [
    ...models.map(({ fields }) => fields.at(["provider", "config", "credentials", "name"])),
    ...tools.map(({ fields }) => fields.at(["transport", "credentials", "name"])),
  ];
  return {
    models: new Map(models.map((document) => [document.id, () => useModel(document)])),
    tools: usable,
    warnings: inUse.flatMap(runWarnings),
    keyVariables: names.filter((name) => typeof name === "string"),
  };
}

function useModel(document: AmlDocument): DefinedModel {
  const { id, status, fields } = document;
  if (status === "disabled")
    fields.error(["status"], "disabled", `The model ${id} is disabled.`, "Pick another executor, or make it active.");
  const model = readModel(document);
  refuseErrors(fields.problems);
  return model;
}
