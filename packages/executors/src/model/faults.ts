import { isMapping } from "@stepwright/parser";
import { APICallError } from "ai";
import type { Endpoint } from "./endpoint.ts";

const LONGEST_QUOTE = 300;
/** The providers' names for errors, which is all that they can give once a stream has begun with 200. */
const STATUS_BY_NAME: Record<string, number> = {
  invalid_request_error: 400,
  context_length_exceeded: 400,
  authentication_error: 401,
  billing_error: 402,
  permission_error: 403,
  not_found_error: 404,
  request_too_large: 413,
  insufficient_quota: 429,
  rate_limit_error: 429,
  rate_limit_exceeded: 429,
  api_error: 500,
  server_error: 500,
  overloaded_error: 529,
};
const NO_TOOLS = /(?:not|n't|that) support (?:tool|function)|tool.{0,30}(?:not supported|unsupported|requires --)/i;
const NO_ROOM = /context.{0,20}(?:length|window|size|limit)/i;

/** Why a call to a model failed. */
export interface Fault {
  code: string;
  cause: string;
  remedy?: string;
  /** Whether the same call may work later. */
  passes: boolean;
  /** How long the provider asks us to wait, in milliseconds. */
  wait?: number | undefined;
}

/** `mask` comes before the quote is shortened, since half a key would no longer be recognised. */
export function faultOf(error: unknown, endpoint: Endpoint, mask: (text: string) => string): Fault {
  const { name, origin, keySource, urlSource } = endpoint;
  const call = APICallError.isInstance(error) ? error : undefined;
  const body = (call ? call.responseBody : !(error instanceof Error) && JSON.stringify(error)) || "";
  // Anthropic's client makes a lasting 500 of any error at the start of a stream.
  const isInStream = !call || (call.statusCode === 500 && !call.isRetryable);
  const status = (isInStream && statusIn(body)) || call?.statusCode;
  const said = mask(messageOf(error) || call?.responseBody || "no reason given")
    .replace(/\s+/g, " ")
    .slice(0, LONGEST_QUOTE);
  if (call && status === undefined) {
    const cause = `${name} cannot be reached at ${origin} (${said})`;
    return { code: "unreachable", cause, remedy: `check your network and ${urlSource}`, passes: true };
  }
  if (status === undefined || status < 300) {
    return { code: "stream-dropped", cause: `The reply of ${name} broke off (${said})`, passes: true };
  }

  const cause = `${name} answered ${status} (${said})`;
  const lasting = (code: string, remedy: string): Fault => ({ code, cause, remedy, passes: false });
  const words = `${said} ${body}`;
  const wait = retryAfter(call?.responseHeaders ?? {});
  const mayPass = status === 408 || status === 409 || status >= 500;
  if (status === 401 || status === 403) return lasting("unauthorized", `check ${keySource}`);
  if (status === 402 || /insufficient_quota|credit balance/i.test(words))
    return lasting("no-credit", "check your plan and billing with the provider");
  if (status === 429) return { code: "rate-limited", cause, remedy: "wait a while", passes: true, wait };
  // Compatible servers report these two under any status: llama.cpp as 500, and OpenRouter as 404.
  if (NO_TOOLS.test(words)) return lasting("no-tools", "set `tools: false` for this provider in stepwright.yaml");
  if (status === 413 || NO_ROOM.test(words) || (!mayPass && /too long|too many tokens/i.test(words)))
    return lasting("prompt-too-long", "give a lower --budget or an --executor with a larger context");
  if (status === 404) return lasting("unknown-model", `check the model's name and ${urlSource}`);
  if (mayPass) return { code: "provider-error", cause, passes: true, wait };
  return lasting("provider-error", "correct that or pick another --executor");
}

function statusIn(json: string): number | undefined {
  const field = (name: string): string[] =>
    Array.from(json.matchAll(new RegExp(`"${name}":\\s*"?(\\w+)`, "g")), ([, value = ""]) => value);
  return [...field("code"), ...field("type")]
    .map((value) => (/^[45]\d\d$/.test(value) ? Number(value) : STATUS_BY_NAME[value]))
    .find(Number.isInteger);
}

/** An error within a stream arrives as the provider's plain JSON. */
function messageOf(error: unknown): string {
  if (!isMapping(error)) return String(error);
  const own = typeof error.message === "string" ? error.message : "";
  const inner = error.cause ?? error.error;
  const more = inner ? messageOf(inner) : "";
  return own.includes(more) ? own : [own, more].filter(Boolean).join(": ");
}

/** `Retry-After` is a number of seconds or a date. OpenAI also gives milliseconds. */
export function retryAfter(headers: Record<string, string>, now = Date.now()): number | undefined {
  const { "retry-after-ms": exact, "retry-after": given } = headers;
  const wait = [Number(exact || Number.NaN), Number(given || Number.NaN) * 1000, Date.parse(given ?? "") - now];
  const known = wait.find(Number.isFinite);
  return known === undefined ? undefined : Math.max(0, known);
}
