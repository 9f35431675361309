import { fingerprint } from "@stepwright/files";
import { StepwrightError } from "@stepwright/parser";
import { z } from "zod";
import type { Job } from "../job.ts";
import type { Deed } from "../policy/policy.ts";
import type { Reply } from "../reply/tags.ts";

/** How much of a tool's result the model gets, in characters. */
export const RESULT_ROOM = 60_000;

/** Text for the model, or a part of the answer, which may be the last. */
export type ToolResult = string | { reply: Reply; isFinal: boolean };

export interface Tool {
  description: string;
  /** Its arguments, as a JSON Schema. */
  parameters: Record<string, unknown>;
  run(input: unknown, job: Job): Promise<ToolResult>;
}

/** What the model is told, so that it can try another way. */
export function toolError(message: string): StepwrightError {
  return new StepwrightError("tool", message);
}

/** Providers take up to 64 letters, digits, `_` and `-`. */
export function usableName(name: string): string {
  return /^[\w-]{1,64}$/.test(name)
    ? name
    : `${name.replace(/[^\w-]/g, "_").slice(0, 57)}_${fingerprint(name).slice(0, 6)}`;
}

/** Another program's answer as the model gets it: masked, and then cut to size. */
export function resultFor(job: Job, text: string): string {
  const whole = job.place.surroundings.secrets.mask(text);
  return whole.length > RESULT_ROOM ? `${whole.slice(0, RESULT_ROOM)}\n(The rest is left out.)` : whole;
}

export function defineTool<Shape extends z.ZodRawShape>(
  description: string,
  shape: Shape,
  run: (input: z.infer<z.ZodObject<Shape>>, job: Job) => Promise<ToolResult>,
): Tool {
  const schema = z.object(shape);
  return {
    description,
    parameters: z.toJSONSchema(schema, { target: "draft-7" }),
    run(input, job) {
      // Many models send null for what they mean to leave out.
      const isObject = typeof input === "object" && input !== null;
      const given = isObject ? Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null)) : input;
      const { data, error } = schema.safeParse(given);
      if (error) throw toolError(`The arguments are wrong. ${z.prettifyError(error)}`);
      return run(data, job);
    },
  };
}

export async function permit(job: Job, deed: Deed): Promise<void> {
  const objection = await job.objection(deed);
  if (objection) throw toolError(objection);
}
