import type { Handler } from "../command.ts";
import { colour, present, safe } from "../output/print.ts";

export const init: Handler = async (invocation) => {
  const { project, flags } = invocation;
  if (flags.mcp !== undefined) return (await import("./init-mcp.ts")).initMcp(invocation, flags.mcp);
  return present(await project.init(), flags.json, ({ root, files, planning }) => [
    ...(files.length > 0
      ? files.map((file) => `${colour.green("Wrote")} ${safe(file)}`)
      : [`${safe(root)} is set up already.`]),
    `Next: put your epics in ${safe(planning)}/epics.md, then \`bmad run sprint-planning\`.`,
  ]);
};
