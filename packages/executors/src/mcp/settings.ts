import type { Settings } from "@stepwright/project";
import type { Environment } from "@stepwright/secrets";
import type { DefinedTool } from "../defined/definitions.ts";
import { keyHeaders } from "../defined/use.ts";
import { commandOf, headersOf, isWebAddress, variablesOf } from "../settings/entries.ts";
import type { Surroundings } from "../surroundings.ts";

/** An MCP server that the settings name, or a tool's definition. */
export type Server = {
  name: string;
  /** Whether this tool of it may be used unasked. */
  allows(tool: string): boolean;
  /** The one tool of it that is offered, and the definition that it is offered as. */
  only?: { name: string; as: DefinedTool };
} & ({ command: string[]; env: Environment } | { url: string; headers: Record<string, string> });

export function serversOf(settings: Settings, { secrets }: Surroundings): Server[] {
  const all = settings.section("mcp_servers");
  return all.keys.map((name) => {
    // Models and agents make it part of each tool's name.
    if (!/^[A-Za-z][\w-]{0,31}$/.test(name))
      throw all.refuse(name, "is no usable name; use up to 32 letters, digits, - and _");
    const entry = all.section(name);
    const [command, address, allow] = [commandOf(entry), entry.text("url"), entry.list("allow")];
    const allows = (tool: string): boolean => allow.includes(tool) || allow.includes("*");
    if (command.length > 0 === Boolean(address)) throw all.refuse(name, "needs `command` or `url`; give one of them");
    if (!address)
      return { name, allows, command: [...command, ...entry.list("args")], env: variablesOf(entry, secrets) };
    if (!isWebAddress(address)) throw entry.refuse("url", "is no address; give an http(s) URL");
    const url = new URL(address);
    return { name, allows, url: url.origin + url.pathname + url.search, headers: headersOf(entry, url, secrets) };
  });
}

export function serversBehind(tools: readonly DefinedTool[], surroundings: Surroundings): Server[] {
  return tools.flatMap((tool) => {
    const { call, file } = tool;
    if (call.kind !== "mcp") return [];
    const headers = keyHeaders(call.key, { file }, surroundings);
    return { name: `of ${file}`, allows: () => false, only: { name: call.tool, as: tool }, url: call.url, headers };
  });
}

export function notFound(server: Server): string {
  const program = "command" in server ? server.command[0] : "";
  return `The MCP server ${server.name} needs the command \`${program}\`, which was not found`;
}

export function remedyFor({ name, only }: Server): string {
  if (only) return "correct that file, or give it `status: disabled`";
  return `correct or remove \`mcp_servers.${name}\` in stepwright.yaml`;
}
