import { isMapping, type Mapping } from "@stepwright/parser";
import { z } from "zod";
import type { Job } from "../job.ts";
import { READ_TOOLS } from "../model/read-tools.ts";
import { permit, type Tool, toolError, usableName } from "../model/tool.ts";
import { ANSWER_TOOLS, changeTools } from "../model/work-tools.ts";
import { pathsIn } from "../policy/policy.ts";
import type { Surroundings } from "../surroundings.ts";
import type { DefinedTool } from "./definitions.ts";
import { callHttp } from "./http.ts";
import { keyHeaders } from "./use.ts";

const BUILT_IN = Object.keys({ ...READ_TOOLS, ...changeTools({}), ...ANSWER_TOOLS });

/** A tool's id, unless that would hide a built-in tool, or starts as some providers do not allow. */
export function offeredName({ id }: DefinedTool): string {
  return usableName(BUILT_IN.includes(id) || !/^[a-z]/.test(id) ? `tool_${id}` : id);
}

/** Those that need no connection kept open. An MCP server's are the toolbox's. */
export function directTools(defined: readonly DefinedTool[], world: Surroundings): Record<string, Tool> {
  const entries = defined.flatMap((tool) => {
    const { call, file } = tool;
    if (call.kind === "mcp") return [];
    if (call.kind === "person") return [[offeredName(tool), questionTool(tool)]];
    const headers = keyHeaders(call.key, { file }, world);
    return [[offeredName(tool), permittedTool(tool, (input, job) => callHttp(tool, call, headers, input, job))]];
  });
  return Object.fromEntries(entries);
}

/** Nothing is sent until the arguments fit the definition and the policy agrees. */
export function permittedTool(tool: DefinedTool, send: (input: Mapping, job: Job) => Promise<string>): Tool {
  const { id, description, parameters, isAction } = tool;
  return {
    description,
    parameters,
    async run(given, job) {
      const input = argumentsOf(tool, given);
      const title = `the tool ${id}, with ${JSON.stringify(input)}`;
      await permit(job, { kind: isAction ? "action" : "other", title, paths: pathsIn(input), isListed: true });
      return send(input, job);
    },
  };
}

function questionTool(tool: DefinedTool): Tool {
  return {
    description: `${tool.description}\nThis asks the person, which ends your turn. You get the task again with their reply.`,
    parameters: tool.parameters,
    async run(given) {
      const lines = Object.entries(argumentsOf(tool, given)).map(
        ([name, value]) => `- ${name}: ${typeof value === "string" ? value : JSON.stringify(value)}`,
      );
      const [summary] = tool.description.split("\n");
      return {
        reply: { talk: "", question: [summary, lines.join("\n")].join("\n\n").trim(), fields: {} },
        isFinal: true,
      };
    },
  };
}

function argumentsOf({ parameters }: DefinedTool, given: unknown): Mapping {
  if (!isMapping(given)) throw toolError("The arguments must be a JSON object.");
  const schema = checkerOf(parameters);
  // Many models send null for what they mean to leave out.
  const input = schema?.safeParse(given).error
    ? Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null))
    : given;
  const error = schema?.safeParse(input).error;
  if (error) throw toolError(`The arguments are wrong. ${z.prettifyError(error)}`);
  return input;
}

/** A schema that zod cannot express, such as one with `if`, is left to the service to enforce. */
function checkerOf(parameters: Record<string, unknown>): z.ZodType | undefined {
  try {
    return z.fromJSONSchema(parameters);
  } catch {
    return undefined;
  }
}
