import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { InputError, type Project, StepwrightError } from "@stepwright/sdk";
import { z } from "zod";
import { describeCatalog } from "./catalog.ts";
import type { Connection } from "./connection.ts";
import type { Outgoing, Pager } from "./pages.ts";
import { describeFailure, paragraphs } from "./text.ts";

// Agents and people's permission lists depend on these names and fields: add to them, and never remove one.

const run = z.string().describe("The run's id, from the last result.");
// Models often leave the quotes off an id or a key. Fractions are refused: story 2.10 would have become 2.1.
const scalar = z.preprocess((value) => (Number.isInteger(value) ? String(value) : value), z.string());
const values = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]));

const runOptions = {
  set: z.record(z.string(), scalar).optional().describe("Values for the workflow's variables, by name."),
  budget: z.number().optional().describe("Tokens of reference documents to load. Lower it to get fewer pages."),
  yolo: z.boolean().optional().describe("Skip the person's menus and questions. Only if they asked for that."),
};

const START = z.strictObject({
  workflow: z.string().describe("A name from list_workflows, such as create-prd, or the path of a workflow's folder."),
  args: z
    .array(scalar)
    .optional()
    .describe('What the person gave with it, such as ["2.4"] for a story or ["epic", "2"] to ship.'),
  ...runOptions,
  force: z.boolean().optional().describe("Replace a story that exists, keeping a backup. Only if the person agreed."),
});

const RESUME = z.strictObject({
  run: z.string().optional().describe("A run's id, or a document's path. Leave it out if one thing is unfinished."),
  workflow: z.string().optional().describe("The workflow of a document that does not say which wrote it."),
  from: scalar.optional().describe("A step to do again, by its number or file name. Only if the person asked."),
  ...runOptions,
});

const FINDING = z.object({
  severity: z.string().describe("high, medium or low."),
  file: z.string().optional(),
  line: z.number().optional(),
  text: z.string(),
});

const ANSWER = z.strictObject({
  run,
  request: scalar.describe("The id of the request that is being answered."),
  text: scalar.describe("For work, what you say to the person. Otherwise an option's key, or the person's own words."),
  content: z.string().optional().describe("The Markdown that this work adds to the document."),
  replace: z.boolean().optional().describe("`content` is the document's whole new body."),
  slots: values.optional().describe("Text for the template's open slots, by name."),
  frontmatter: z.record(z.string(), z.unknown()).optional().describe("Keys for the document's frontmatter."),
  set: values.optional().describe("Variables for later steps, by name."),
  question: z.boolean().optional().describe("`text` is a question for the person; the work goes on after the reply."),
  next: z.string().optional().describe("Where the work arrived, if the request lists several ways on."),
  halt: z.string().optional().describe("Why the work cannot go on. The run stops; leave this out otherwise."),
  attach: z.array(z.string()).optional().describe("Files that the request offers, to get the task again with them."),
  evidence: z
    .record(z.string(), z.string())
    .optional()
    .describe("Building a story: a file for each criterion's number."),
  changedTests: z
    .record(z.string(), z.string())
    .optional()
    .describe("Building a story: why each test was changed, by path."),
  findings: z.array(FINDING).optional().describe("Reviewing a story: what is wrong. Give [] if nothing is."),
});

const PAGE = z.strictObject({
  result: z.string().describe("The result's id, from its first page."),
  page: z.coerce.number().int().describe("The page's number."),
});

/** Replaced text is backed up, and nothing beyond the project is reached. */
const WRITES = { destructiveHint: false, openWorldHint: false };

export function offerTools(server: McpServer, project: Project, connection: Connection, pager: Pager): void {
  const resultOf = (attempt: Promise<Outgoing>, hint?: string): Promise<CallToolResult> =>
    textOf(async () => pager.first(await attempt), pager, hint);

  server.registerTool(
    "list_workflows",
    {
      title: "List workflows",
      description: "Lists this project's BMad workflows, its unfinished runs and documents, and its next story.",
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    () => resultOf(describeCatalog(project).then((text) => ({ parts: [{ text }] }))),
  );

  server.registerTool(
    "start_workflow",
    {
      title: "Start a workflow",
      description:
        "Starts a new run of a BMad workflow, and gives its first request. Use this in place of reading the workflow's files. For work that was begun earlier, use resume_workflow.",
      inputSchema: START,
      annotations: WRITES,
    },
    ({ workflow, ...options }, call) =>
      resultOf(connection.move(call, (watch) => project.run(workflow, { ...options, ...watch, executor: "host" }))),
  );

  server.registerTool(
    "answer_request",
    {
      title: "Answer a request",
      description:
        "Hands in the answer to a run's pending request, and gives the next one. The request says which fields it takes. For a menu or question of the person's, pass on only what they said. The call may wait while the person fills in a form.",
      inputSchema: ANSWER,
      annotations: WRITES,
    },
    ({ run, request, ...answer }, call) =>
      resultOf(
        // The engine checks each field again, and turns lists and numbers into text.
        connection.answer(call, run, request, answer as Parameters<Project["answer"]>[2]),
        `To see what the run is waiting for, call resume_workflow with run ${JSON.stringify(run)}.`,
      ),
  );

  server.registerTool(
    "resume_workflow",
    {
      title: "Resume a workflow",
      description:
        "Goes on with an unfinished run or a half-written document, and gives its pending request in full, briefing and inputs included. Also use it when you have lost track of a run, or its briefing is no longer in your context.",
      inputSchema: RESUME,
      annotations: WRITES,
    },
    ({ run, ...options }, call) =>
      resultOf(
        connection.moveAfresh(call, (watch) => project.resume(run, { ...options, ...watch, executor: "host" })),
        "list_workflows shows what is unfinished.",
      ),
  );

  server.registerTool(
    "cancel_run",
    {
      title: "Cancel a run",
      description: "Abandons a run, if the person asks for that. Its files stay. A run that is to wait needs no call.",
      inputSchema: z.strictObject({ run }),
      annotations: { ...WRITES, destructiveHint: true, idempotentHint: true },
    },
    ({ run }, call) => resultOf(connection.move(call, () => project.cancel(run))),
  );

  server.registerTool(
    "read_page",
    {
      title: "Read a page",
      description: "Gives another page of a result that was too long for one. Several may be read at once.",
      inputSchema: PAGE,
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    ({ result, page }) =>
      textOf(async () => pager.page(result, page), pager, "resume_workflow gives a run's request again."),
  );
}

/** Results are text alone: given structured content too, some clients show the model nothing else. */
export async function textOf(attempt: () => Promise<string>, pager: Pager, hint?: string): Promise<CallToolResult> {
  try {
    return { content: [{ type: "text", text: await attempt() }] };
  } catch (error) {
    if (!(error instanceof StepwrightError)) throw error;
    const text = paragraphs(describeFailure(error), error instanceof InputError && "Nothing was changed.", hint);
    return { isError: true, content: [{ type: "text", text: pager.first({ parts: [{ text }] }) }] };
  }
}
