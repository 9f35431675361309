import type { Answer } from "@stepwright/engine";
import type { Job } from "../job.ts";
import { answerIn } from "./answer.ts";
import { mergeFields, type Reply, TagReader } from "./tags.ts";

const NAMES_A_PATH = /file|path|folder|dir|artifacts|location|output|document/i;

/** A model or an agent, at work on one request. */
export interface Session {
  /** Without a correction, puts the request itself. */
  send(correction?: string): Promise<Reply>;
  /** What has given a sound answer may be kept for the step's next request. */
  close(isSound: boolean): Promise<void>;
}

/** Gets an answer that the engine can use. A reply that will not do is sent back once. */
export async function converse(job: Job, session: Session): Promise<Answer> {
  const first = await session.send();
  const outcome = await settle(job, first);
  if (typeof outcome !== "string") return outcome;
  const second = await session.send(`Your reply cannot be used. ${outcome} Hand it in again, corrected.`);
  // What was right the first time need not be said again.
  const { next: _next, set: _set, ...kept } = first.fields;
  const isDraftBroken = first.fault?.startsWith("<draft>");
  if (isDraftBroken) delete kept.content;
  const set = Object.fromEntries(await harmless(job, first.fields.set ?? {}));
  const fields = mergeFields({ ...kept, ...(Object.keys(set).length > 0 && { set }) }, second.fields);
  const lostDraft = isDraftBroken && !fields.content;
  const last = lostDraft ? outcome : await settle(job, { ...second, fields });
  if (typeof last !== "string") return last;
  throw job.failure("bad-reply", `${job.place.name} twice gave a reply that cannot be used (${last.slice(0, -1)})`);
}

/** Reads one message of a reply, streaming its talk. Tasks done apart answer in plain text, tags and all. */
export function readerFor({ request, context }: Job): Pick<TagReader, "push" | "end"> {
  if (!request.access) {
    return new TagReader((text) => request.kind === "work" && context.report({ type: "text", text }));
  }
  let talk = "";
  return {
    push(text) {
      talk += text;
    },
    end: () => ({ talk: talk.replace(/^\s*<think>.*?<\/think>/s, "").trim(), fields: {} }),
  };
}

/** The answer that a reply amounts to, if the policy allows it, or what is wrong with it. */
async function settle(job: Job, reply: Reply): Promise<Answer | string> {
  const { kind, options = [] } = job.request;
  const answer = answerIn(job.request, reply, job.written.size > 0);
  if (typeof answer === "string") return answer;
  if (kind !== "work") return (options.length === 0 && (await pathFault(job, "", answer.text))) || answer;
  for (const [name, value] of Object.entries(answer.set ?? {})) {
    const objection = await pathFault(job, name, value);
    if (objection) return `\`${name}\` cannot be set to that. ${objection}`;
  }
  const objection = await redirection(job, answer.set?.outputFile);
  return objection ? `\`outputFile\` cannot be set to that. ${objection}` : answer;
}

/** The engine reads and saves the document wherever the variables say, so they must not lead past the policy. */
async function pathFault({ place, request }: Job, name: string, value: string): Promise<string | undefined> {
  const isPath = name !== "" && (NAMES_A_PATH.test(name) || request.document?.includes(`{${name}}`));
  if (!isPath && (name !== "" || /\s/.test(value)) && !/(?:^|[\\/])\.\.[\\/]/.test(value)) return undefined;
  const fault = !value.includes("\n") && (await place.check(value));
  return fault ? `Refused: ${value} ${fault}.` : undefined;
}

async function harmless(job: Job, values: Record<string, string>): Promise<[string, string][]> {
  const entries = Object.entries(values).filter(([name]) => name !== "outputFile");
  const faults = await Promise.all(entries.map(([name, value]) => pathFault(job, name, value)));
  return entries.filter((_, index) => !faults[index]);
}

/** Making some other file the document is a way to write it. */
async function redirection(job: Job, path: string | undefined): Promise<string | undefined> {
  const { files } = job.context;
  if (!path || files.localPath(path) === job.request.document) return undefined;
  const isFirst = !job.request.document && path.endsWith(".md") && !(await files.kind(path));
  return isFirst ? undefined : job.objection({ kind: "write", paths: [path] });
}
