import { setTimeout as sleep } from "node:timers/promises";
import type { Mapping } from "@stepwright/parser";
import type { Job } from "../job.ts";
import { RESULT_ROOM, resultFor, toolError } from "../model/tool.ts";
import { causeOf, fetchIn } from "../network.ts";
import type { DefinedTool, HttpCall } from "./definitions.ts";

const WITHOUT_BODY = ["GET", "HEAD", "DELETE"];

/** Gives the body of a good response. An action that got no answer may have happened, so it is not sent again. */
export async function callHttp(
  { id, isAction }: DefinedTool,
  call: HttpCall,
  headers: Record<string, string>,
  input: Mapping,
  job: Job,
): Promise<string> {
  const { url, body } = requestOf(call, input);
  const { attempts, statuses, firstWaitMs } = call.retry;
  const options = {
    method: call.method,
    body,
    headers: body ? { "content-type": "application/json", ...headers } : headers,
  };
  for (let attempt = 1; ; attempt++) {
    const answer = await exchange(url, options, call.timeoutMs, job);
    const isWorthRepeating = answer.status === undefined ? !isAction : statuses.includes(answer.status);
    if (isWorthRepeating && attempt < attempts) {
      await sleep(firstWaitMs * 2 ** (attempt - 1), undefined, { signal: job.signal });
      continue;
    }
    const text = resultFor(job, answer.text);
    if (answer.status === undefined)
      throw toolError(
        `${id} gave no answer (${text}).${isAction ? " It may have been carried out all the same." : ""}`,
      );
    if (answer.status >= 300) throw toolError(`${id} answered with status ${answer.status}. ${text}`.trim());
    return text || "Done.";
  }
}

/** Arguments fill the path's gaps. The rest are the query, or the body where the method has one. */
function requestOf({ method, url: template }: HttpCall, input: Mapping): { url: URL; body: string | undefined } {
  const rest = new Map(Object.entries(input));
  const url = new URL(
    template.replace(/\{([^{}]+)\}/g, (_, name: string) => {
      const value = asText(input[name] ?? "");
      // Dots cannot be escaped, and would lead to another endpoint.
      if (/^\.{0,2}$/.test(value)) throw toolError(`The argument ${name} cannot be "${value}".`);
      rest.delete(name);
      return encodeURIComponent(value);
    }),
  );
  if (!WITHOUT_BODY.includes(method)) return { url, body: JSON.stringify(Object.fromEntries(rest)) };
  // What the definition itself puts in the query is not the model's to change.
  for (const name of url.searchParams.keys()) rest.delete(name);
  for (const [name, value] of rest) for (const item of [value].flat()) url.searchParams.append(name, asText(item));
  return { url, body: undefined };
}

function asText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** With no status, the text says why nothing came. A redirect is not followed, since the key would go along. */
async function exchange(
  url: URL,
  options: RequestInit,
  timeoutMs: number,
  job: Job,
): Promise<{ status?: number; text: string }> {
  const timeout = AbortSignal.timeout(timeoutMs);
  const signal = AbortSignal.any([job.signal, timeout]);
  try {
    const response = await fetchIn(job.place.surroundings.environment)(url, { ...options, redirect: "manual", signal });
    const decoder = new TextDecoder();
    let text = "";
    for await (const bytes of response.body ?? []) {
      text += decoder.decode(bytes, { stream: true });
      // More than is shown, so that a secret at the cut is still whole when it is masked.
      if (text.length > 2 * RESULT_ROOM) break;
    }
    return { status: response.status, text };
  } catch (error) {
    job.signal.throwIfAborted();
    return { text: timeout.aborted ? `none within ${timeoutMs} ms` : causeOf(error) };
  }
}
