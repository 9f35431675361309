import { APICallError } from "ai";
import {
  BAD_KEY,
  NO_CREDIT,
  NO_REASONING,
  NO_ROOM,
  NO_TOOLS,
  OUTPUT_TOO_LONG,
  RATE_LIMIT,
  TOO_LARGE,
  WINDOW_SIZE,
} from "../cues/failures.ts";
import { REMEDIES } from "../failures.ts";
import { causeOf } from "../network.ts";
import { resetTimeIn } from "../reset-time.ts";
import type { Endpoint } from "./endpoint.ts";
import type { Abilities } from "./providers.ts";

const LONGEST_QUOTE = 300;
const SHORTEST_REPLY = 4096;
const PROXY_REMEDY = "check the user and password in your proxy's URL, and that it allows this host";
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

/** Why a call to a model failed. */
export interface Fault {
  code: string;
  cause: string;
  remedy?: string;
  /** Whether the same call may work later. */
  passes: boolean;
  /** How long the provider asks us to wait, in milliseconds. */
  wait?: number | undefined;
  retryAt?: string | undefined;
  /** The provider has refused the prompt for its size, and may have named the most tokens that it takes. */
  refusedSize?: { window: number | undefined };
  /** What it teaches about a model that was believed to be like this, so that another call may work at once. */
  lesson?: (believed: Abilities) => Partial<Abilities> | false;
}

/** `mask` comes before the quote is shortened, since half a key would no longer be recognised. */
export function faultOf(error: unknown, endpoint: Endpoint, mask: (text: string) => string): Fault {
  const { name, keySource, urlSource } = endpoint;
  const call = APICallError.isInstance(error) ? error : undefined;
  const body = (call ? call.responseBody : !(error instanceof Error) && JSON.stringify(error)) || "";
  // Anthropic's client makes a lasting 500 of any error at the start of a stream.
  const isInStream = !call || (call.statusCode === 500 && !call.isRetryable);
  const status = (isInStream && statusIn(body)) || call?.statusCode;
  const said = mask((isInStream ? "" : causeIn(body)) || causeOf(error) || body || "no reason given")
    .replace(/\s+/g, " ")
    .slice(0, LONGEST_QUOTE);
  if (call && status === undefined) return unreachable(endpoint, said);
  if (status === undefined || status < 300) {
    return { code: "stream-dropped", cause: `The reply of ${name} broke off (${said})`, passes: true };
  }

  const cause = `${name} answered ${status} (${said})`;
  const lasting = (code: string, remedy: string): Fault => ({ code, cause, remedy, passes: false });
  const words = `${said} ${body}`;
  const lifts = resetTimeIn(words);
  const wait = retryAfter(call?.responseHeaders ?? {}) ?? (lifts && Math.max(0, lifts - Date.now()));
  const mayPass = status === 408 || status === 409 || (status >= 500 && status !== 501);
  if (status === 402 || NO_CREDIT.test(words)) return lasting("no-credit", REMEDIES["no-credit"]);
  // Gemini answers a wrong key with 400, and Anthropic a month's spending limit.
  if (status === 401 || status === 403 || (status === 400 && BAD_KEY.test(words)))
    return lasting("unauthorized", `check ${keySource}`);
  if (status === 407) return lasting("unreachable", PROXY_REMEDY);
  // A request that is larger than a minute's allowance gets 429, and no wait will help it.
  if (status === 429 ? !TOO_LARGE.test(words) : status === 400 && lifts && RATE_LIMIT.test(words)) {
    // Gemini names a short delay for a day's quota too.
    if (words.includes("PerDay"))
      return lasting("rate-limited", "wait for tomorrow's quota or pick another --executor");
    return { code: "rate-limited", cause, remedy: "wait a while", passes: true, wait };
  }
  // Compatible servers report these two under any status: llama.cpp as 500, and OpenRouter as 404.
  if (NO_TOOLS.test(words)) {
    const fault = lasting("no-tools", "set `tools: false` for this provider in stepwright.yaml");
    return { ...fault, lesson: ({ takesTools }) => takesTools && { takesTools: false } };
  }
  if (
    status === 413 ||
    NO_ROOM.test(words) ||
    (!mayPass && (TOO_LARGE.test(words) || /too many tokens/i.test(words)))
  ) {
    const window = Number(WINDOW_SIZE.exec(words)?.[1]?.replaceAll(",", "")) || undefined;
    return { ...lasting("prompt-too-long", REMEDIES["prompt-too-long"]), refusedSize: { window } };
  }
  if (status === 404) return lasting("unknown-model", `check the model's name and ${urlSource}`);
  if (mayPass) return { code: "provider-error", cause, passes: true, wait };
  return {
    ...lasting("provider-error", "correct that or pick another --executor"),
    lesson: ({ takesReasoning, outputTokens }) =>
      NO_REASONING.test(words)
        ? takesReasoning && { takesReasoning: false }
        : OUTPUT_TOO_LONG.test(words) && shorterReply(outputTokens, said),
  };
}

function unreachable({ name, origin, urlSource }: Endpoint, said: string): Fault {
  const fault = { code: "unreachable", cause: `${name} cannot be reached at ${origin} (${said})`, passes: false };
  if (/certificate/i.test(said)) return { ...fault, remedy: "name its authority's certificate in NODE_EXTRA_CA_CERTS" };
  if (/Proxy (?:response \(4|Authentication)/.test(said)) return { ...fault, remedy: PROXY_REMEDY };
  return { ...fault, remedy: `check your network, HTTPS_PROXY and ${urlSource}`, passes: true };
}

/** The limit that the error names, or else the one that every model takes. */
function shorterReply(asked: number | undefined, said: string): Partial<Abilities> | false {
  if (!asked || asked <= SHORTEST_REPLY) return false;
  const named = (said.match(/\b\d{4,6}\b/g) ?? []).map(Number).filter((number) => number < asked);
  return { outputTokens: named.length > 0 ? Math.max(...named) : SHORTEST_REPLY };
}

/** The client knows one form of error, and gives only the status's name for any other. */
function causeIn(body: string): string {
  try {
    return causeOf(JSON.parse(body));
  } catch {
    return body.replace(/<(style|script)\b.*?<\/\1>|<[^>]*>/gs, " ").trim();
  }
}

function statusIn(json: string): number | undefined {
  const field = (name: string): string[] =>
    Array.from(json.matchAll(new RegExp(`"${name}":\\s*"?(\\w+)`, "g")), ([, value = ""]) => value);
  return [...field("code"), ...field("type")]
    .map((value) => (/^[45]\d\d$/.test(value) ? Number(value) : STATUS_BY_NAME[value]))
    .find(Number.isInteger);
}

/** `Retry-After` is a number of seconds or a date. OpenAI also gives milliseconds. */
export function retryAfter(headers: Record<string, string>, now = Date.now()): number | undefined {
  const { "retry-after-ms": exact, "retry-after": given } = headers;
  const wait = [Number(exact || Number.NaN), Number(given || Number.NaN) * 1000, Date.parse(given ?? "") - now];
  const known = wait.find(Number.isFinite);
  return known === undefined ? undefined : Math.max(0, known);
}
