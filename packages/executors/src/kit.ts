import type { DefinedTool } from "./defined/definitions.ts";
import type { Server } from "./mcp/settings.ts";

/** What a project adds to an executor's own tools, once that is trusted. */
export interface Kit {
  servers: readonly Server[];
  tools: readonly DefinedTool[];
  /** These hold keys, and no command or agent gets them. */
  keyVariables: readonly string[];
}
