import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { buffer as readAll } from "node:stream/consumers";
import { type Answer, InputError, type RunState, type StartOptions } from "@stepwright/sdk";
import { textIn } from "@stepwright/sdk/apps";
import type { Handler, Invocation } from "../command.ts";
import type { Flags } from "../flags.ts";
import { canPrompt } from "../follow.ts";
import { present, safe } from "../output/print.ts";
import { followUnlessQueued } from "./queue.ts";

export function startOptions({ executor, yolo, set, budget, force }: Flags): StartOptions {
  return { executor, yolo, set, budget, force };
}

export const run: Handler = (invocation) => {
  const [workflow = "", ...args] = invocation.args;
  const { project, flags } = invocation;
  const options = { ...startOptions(flags), as: flags.as, queue: flags.queue, args };
  return followUnlessQueued(invocation, (watch) => project.run(workflow, { ...options, ...watch }));
};

export const resume: Handler = async (invocation) => {
  const { project, flags, args } = invocation;
  let [target] = args;
  // Whatever keeps `status` from answering, `resume` has its own say about.
  const { unfinished = [] } = (!target && !flags.json && (await project.status().catch(() => undefined))) || {};
  if (unfinished.length === 1) target = unfinished[0]?.run;
  if (unfinished.length > 1 && canPrompt(invocation)) {
    target = await (await import("../terminal/pick.ts")).pickUnfinished(project.root, unfinished);
    if (!target) return 130;
  }
  const options = {
    ...startOptions(flags),
    as: flags.as,
    workflow: flags.workflow,
    from: flags.from,
    queue: flags.queue,
  };
  return followUnlessQueued(
    invocation,
    (watch) => project.resume(target, { waits: canPrompt(invocation), ...options, ...watch }),
    await peek(invocation, target),
  );
};

export const answer: Handler = async (invocation) => {
  const { project, flags, args } = invocation;
  const [id = "", request = "", text] = args;
  const content = flags.contentFile === undefined ? flags.content : await readContent(flags.contentFile, flags);
  const given: Answer = {
    text: "",
    ...parseData(flags.data),
    ...(text !== undefined && { text }),
    ...(content !== undefined && { content }),
    ...(flags.halt !== undefined && { halt: flags.halt }),
  };
  return followUnlessQueued(
    invocation,
    (watch) => project.answer(id, request, given, watch),
    await peek(invocation, id),
  );
};

export const cancel: Handler = async ({ project, flags, args: [id = ""] }) =>
  present({ ...(await project.cancel(id)), warnings: [] }, flags.json, ({ status, ship, messages }) => [
    status === "cancelled"
      ? `Run ${id} is cancelled. Its files stay.`
      : `Run ${id} has ended already: it is ${status}.`,
    ...(ship && status === "cancelled" ? messages.map(safe) : []),
  ]);

/** The run that a name means, if it means one, so that a person is told of its workflow before anything happens. */
async function peek({ project, flags }: Invocation, id: string | undefined): Promise<RunState | undefined> {
  return id && !flags.json ? project.status(id).catch(() => undefined) : undefined;
}

async function readContent(file: string, { C: start = "." }: Flags): Promise<string> {
  const bytes = await (file === "-" ? readAll(process.stdin) : readFile(resolve(start, file))).catch(() => {
    throw new InputError("no-such-file", "This file cannot be read; check the path after --content-file.", { file });
  });
  return textIn(bytes, file);
}

function parseData(json = "{}"): Partial<Answer> {
  try {
    const data: unknown = JSON.parse(json);
    if (typeof data === "object" && data !== null && !Array.isArray(data)) return data;
  } catch {
    // Refused below, with the same remedy.
  }
  throw new InputError("usage", `--data must be a JSON object, such as '{"question":true}'.`);
}
