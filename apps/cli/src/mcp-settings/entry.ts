import { existsSync, realpathSync } from "node:fs";
import { delimiter, join } from "node:path";
import { InputError } from "@stepwright/sdk";

/** Where a tool keeps a project's MCP servers. */
export interface Tool {
  title: string;
  file: string;
  key: string;
  /** How its settings name the project's folder, where it may start servers in another. */
  folder?: string;
}

// biome-ignore lint/suspicious/noTemplateCurlyInString: the editor fills it in
const WORKSPACE = "${workspaceFolder}";

const TOOLS = new Map<string, Tool>([
  ["claude", { title: "Claude Code", file: ".mcp.json", key: "mcpServers" }],
  ["cursor", { title: "Cursor", file: ".cursor/mcp.json", key: "mcpServers", folder: WORKSPACE }],
  ["vscode", { title: "VS Code", file: ".vscode/mcp.json", key: "servers", folder: WORKSPACE }],
]);

export function toolNamed(name: string): Tool {
  const tool = TOOLS.get(name);
  if (tool) return tool;
  throw new InputError("usage", `--mcp does not know "${name}"; use one of ${[...TOOLS.keys()].join(", ")}.`);
}

/** How the tool is to start the server, and whether that would work on a teammate's machine too. */
export function serverEntry({ folder }: Tool, root: string): { entry: object; isPortable: boolean } {
  const shared = sharedCommand(root);
  const [command, ...args] = shared ?? [process.execPath, realpathSync(process.argv[1] ?? "")];
  return {
    entry: { type: "stdio", command, args: [...args, "mcp", ...(folder ? ["-C", folder] : [])] },
    isPortable: shared !== undefined,
  };
}

/** Never `bmad`, which may be BMad's installer. */
function sharedCommand(root: string): string[] | undefined {
  if (existsSync(join(root, "node_modules/stepwright"))) return ["npx", "--no-install", "stepwright"];
  // npm and npx put folders on the path that an editor will not have.
  const path = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));
  return path.some((folder) => existsSync(join(folder, "stepwright"))) ? ["stepwright"] : undefined;
}
