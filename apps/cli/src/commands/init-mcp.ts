import type { Invocation } from "../command.ts";
import { toolNamed } from "../mcp-settings/entry.ts";
import { planEdit, writeSettings } from "../mcp-settings/settings-file.ts";
import { colour, present, safe } from "../output/print.ts";

/** `init --mcp`: sets the project up, and adds the server to a tool's settings for it. */
export async function initMcp({ project, flags }: Invocation, name: string): Promise<number> {
  const tool = toolNamed(name);
  // Settings that cannot take the entry are refused before anything is written.
  const planned = await planEdit(project.root, tool);
  const made = await project.init();
  const { text, warnings } = made.root === project.root ? planned : await planEdit(made.root, tool);
  if (text) await writeSettings(made.root, tool, text);

  return present(
    { ...made, files: [...made.files, ...(text ? [tool.file] : [])], warnings },
    flags.json,
    ({ files }) => [
      ...files.map((file) => `${colour.green("Wrote")} ${safe(file)}`),
      ...(text ? [] : [`${tool.file} has a stepwright server already, which is left as it is.`]),
      `Next: open the project in ${tool.title}, allow the stepwright server, and ask its agent to list the workflows.`,
    ],
  );
}
