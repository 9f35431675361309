import { isMapping } from "@stepwright/parser";
import { APICallError } from "ai";
import type { Endpoint } from "./endpoint.ts";

const LONGEST_QUOTE = 300;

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
  const status = call?.statusCode;
  const said = mask(messageOf(error) || call?.responseBody || "no reason given")
    .replace(/\s+/g, " ")
    .slice(0, LONGEST_QUOTE);
  if (call && status === undefined) {
    const cause = `${name} cannot be reached at ${origin} (${said})`;
    return { code: "unreachable", cause, remedy: `check your network and ${urlSource}`, passes: true };
  }
  if (!call || status === undefined || status < 300) {
    return { code: "stream-dropped", cause: `The reply of ${name} broke off (${said})`, passes: true };
  }

  const cause = `${name} answered ${status} (${said})`;
  const lasting = (code: string, remedy: string): Fault => ({ code, cause, remedy, passes: false });
  const body = `${said} ${call.responseBody}`;
  const wait = retryAfter(call.responseHeaders ?? {});
  if (status === 401 || status === 403) return lasting("unauthorized", `check ${keySource}`);
  if (status === 402 || /insufficient_quota|credit balance/i.test(body))
    return lasting("no-credit", "check your plan and billing with the provider");
  if (status === 404) return lasting("unknown-model", `check the model's name and ${urlSource}`);
  if (status === 429) return { code: "rate-limited", cause, remedy: "wait a while", passes: true, wait };
  if (call.isRetryable) return { code: "provider-error", cause, passes: true, wait };
  if (status === 413 || /context.{0,20}(?:length|window|size)|too long|too many tokens/i.test(body))
    return lasting("prompt-too-long", "give a lower --budget or an --executor with a larger context");
  if (/not support (?:tool|function)|tool.{0,30}(?:not supported|unsupported|requires --)/i.test(body))
    return lasting("no-tools", "set `tools: false` for this provider in stepwright.yaml");
  return lasting("provider-error", "correct that or pick another --executor");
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
