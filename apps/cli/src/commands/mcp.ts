import { serveOverStdio } from "@stepwright/mcp";
import type { Handler } from "../command.ts";

export const mcp: Handler = async ({ project, flags: { forms, resultSize } }) => {
  if (process.stdin.isTTY) {
    process.stderr.write("This serves MCP, and is for an IDE to start: see `bmad init --mcp`. Ctrl-D ends it.\n");
  }
  await serveOverStdio(project, STEPWRIGHT_VERSION, { forms, resultSize });
  return 0;
};
