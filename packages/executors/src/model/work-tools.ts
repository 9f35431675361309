import { setTimeout as sleep } from "node:timers/promises";
import { shellInvocation } from "@stepwright/files";
import { type Environment, hasMark } from "@stepwright/secrets";
import { z } from "zod";
import { Child } from "../child.ts";
import type { Job } from "../job.ts";
import { draftIn, mergeFields } from "../reply/tags.ts";
import { type Manner, writeFor } from "../write.ts";
import { defineTool, permit, RESULT_ROOM, type Tool, toolError } from "./tool.ts";

const COMMAND_SECONDS = 300;
/** How long to wait for the last output of a command whose pipes something else keeps open. */
const DRAIN_MS = 200;

const path = z.string().describe("From the project's root");
const asText = (value: unknown): string => {
  if (Array.isArray(value)) return value.map(asText).join("\n");
  return typeof value === "string" ? value : JSON.stringify(value ?? "");
};
const texts = z.record(z.string(), z.preprocess(asText, z.string()));

export const ANSWER_TOOLS: Record<string, Tool> = {
  hand_in: defineTool(
    "Hands in the task's result, which ends your turn. The prompt explains the fields.",
    {
      text: z.string().optional(),
      content: z.string().optional(),
      replace: z.boolean().optional(),
      slots: texts.optional(),
      set: texts.optional(),
      frontmatter: z.record(z.string(), z.unknown()).optional(),
      next: z.string().optional(),
      question: z.boolean().optional(),
      halt: z.string().optional(),
    },
    async ({ text = "", question, frontmatter, ...rest }) => {
      const given = { ...rest, ...(frontmatter && { frontmatter: JSON.parse(JSON.stringify(frontmatter)) }) };
      // The prompt explains both ways to answer, and a model may use the tags inside the tool.
      const { content = "" } = rest;
      const tagged = content ? /^\s*<draft[\s>]/i.test(content) && draftIn(content) : draftIn(text);
      const fields = tagged ? mergeFields(given, tagged.fields) : given;
      const talk = tagged && !content ? tagged.talk : text;
      return { reply: question && talk ? { talk: "", question: talk, fields } : { talk, fields }, isFinal: true };
    },
  ),

  ask_person: defineTool(
    "Puts a question to the person, which ends your turn. You get the task again with their reply.",
    { question: z.string().min(1) },
    async ({ question }) => ({ reply: { talk: "", question, fields: {} }, isFinal: true }),
  ),

  halt: defineTool(
    "Stops the run, because the task cannot be done or says to halt. The person is told the reason.",
    { reason: z.string().trim().min(1) },
    async ({ reason }) => ({ reply: { talk: "", fields: { halt: reason } }, isFinal: true }),
  ),

  set_variable: defineTool(
    "Sets a variable for later steps.",
    { name: z.string().min(1), value: z.preprocess(asText, z.string()) },
    async ({ name, value }) => ({ reply: { talk: "", fields: { set: { [name]: value } } }, isFinal: false }),
  ),
};

export function changeTools(environment: Environment): Record<string, Tool> {
  return {
    write_file: defineTool("Creates a file, or replaces all of it.", { path, content: z.string() }, (input, job) =>
      change(job, input.path, "whole", () => input.content),
    ),

    edit_file: defineTool(
      "Replaces a text that occurs exactly once in a file.",
      { path, old_text: z.string().min(1), new_text: z.string() },
      (input, job) =>
        change(job, input.path, "edit", (text) => {
          if (text === undefined) throw toolError(`There is no file ${input.path}.`);
          const parts = job.place.surroundings.secrets.quote(text).split(inLineEndsOf(text, input.old_text));
          if (parts.length === 2) return parts.join(inLineEndsOf(text, input.new_text));
          throw toolError(`old_text occurs ${parts.length - 1} times; quote the file exactly, and enough of it.`);
        }),
    ),

    run_command: defineTool(
      "Runs a shell command in the project's root, with no input. The person may have to approve it.",
      { command: z.string().min(1), timeout_seconds: z.number().min(1).max(86_400).optional() },
      async ({ command, timeout_seconds: seconds = COMMAND_SECONDS }, job) => {
        if (hasMark(command))
          throw toolError(
            "A command gets no value for a `[secret:…]` mark; have it read the value from its file or variable.",
          );
        await permit(job, { kind: "command", command });
        return runCommand(job, new Child(shellInvocation(command, job.context.files.root, environment)), seconds);
      },
    ),
  };
}

async function change(
  job: Job,
  file: string,
  manner: Manner,
  edit: (text: string | undefined) => string,
): Promise<string> {
  await permit(job, { kind: "write", paths: [file] });
  const changed = await writeFor(job, file, manner, (text) => {
    const edited = edit(text);
    const isAllCrlf = text?.includes("\r\n") && !/(?<!\r)\n/.test(text);
    return isAllCrlf ? edited.replace(/\r?\n/g, "\r\n") : edited;
  });
  return changed ? "Written." : "The file was like that already.";
}

function inLineEndsOf(file: string, text: string): string {
  return file.includes("\r\n") && !file.includes(text) ? text.replace(/\r?\n/g, "\r\n") : text;
}

async function runCommand(job: Job, child: Child, seconds: number): Promise<string> {
  const { stdin, stdout, stderr } = child.process;
  let output = "";
  stdin.end();
  for (const stream of [stdout, stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      output = (output + text).slice(-2 * RESULT_ROOM);
    });
  }
  const closed = new Promise((resolve) => child.process.once("close", resolve));
  try {
    const overdue = sleep(seconds * 1000, `the time-out of ${seconds} s`, { signal: job.signal });
    const ending = await Promise.race([child.ended, overdue]);
    await Promise.race([closed, sleep(DRAIN_MS)]);
    const masked = job.place.surroundings.secrets.mask(output);
    const shown = masked.length > RESULT_ROOM ? `(The start is left out.)\n${masked.slice(-RESULT_ROOM)}` : masked;
    return `${shown.trimEnd()}\n${typeof ending === "number" ? `Exit code ${ending}.` : `Stopped by ${ending}.`}`.trim();
  } finally {
    await child.stop();
  }
}
