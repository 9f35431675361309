import { join } from "node:path";
import { disk, programPath } from "@stepwright/files";
import type { Environment } from "@stepwright/secrets";

/** An IDE or chat that can run workflows through the MCP server. */
export interface Ide {
  /** What `bmad init --mcp` takes. */
  name: string;
  title: string;
  /** Its settings in the project name the server. */
  isConnected: boolean;
}

const IDES = [
  { name: "claude", title: "Claude Code", program: "claude", installerName: "claude-code", settings: ".mcp.json" },
  { name: "cursor", title: "Cursor", program: "cursor", installerName: "cursor", settings: ".cursor/mcp.json" },
  { name: "vscode", title: "VS Code", program: "code", installerName: "github-copilot", settings: ".vscode/mcp.json" },
];

/** Those whose program is on the PATH, or whose settings the project has. None is started. */
export async function findIdes(root: string, environment: Environment): Promise<(Ide & { installerName: string })[]> {
  const found = IDES.map(async ({ program, settings, ...ide }) => {
    const bytes = await disk.read(join(root, settings)).catch(() => undefined);
    const isConnected = bytes !== undefined && Buffer.from(bytes).includes('"stepwright"');
    return bytes || programPath(program, environment) ? [{ ...ide, isConnected }] : [];
  });
  return (await Promise.all(found)).flat();
}
