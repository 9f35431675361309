import { BAD_KEY, ERROR_NOTICE, LIMIT_NOTICE, NO_CREDIT, NO_ROOM, RATE_LIMIT } from "./cues/failures.ts";
import { resetTimeIn } from "./reset-time.ts";

const LONGEST_NOTICE = 600;

/** What kind of failure an agent has reported. */
export interface Trouble {
  code: "rate-limited" | "no-credit" | "unauthorized" | "prompt-too-long" | "agent-error";
  /** An ISO time. */
  retryAt?: string;
}

export const REMEDIES: Record<Trouble["code"], string> = {
  "rate-limited": "wait for the limit to lift or pick another --executor",
  "no-credit": "check your plan and billing with the provider",
  unauthorized: "sign in with the agent's own command or give it a valid key",
  "prompt-too-long": "give a lower --budget or an --executor with a larger context",
  "agent-error": "check that it works by itself",
};

/** For words that are known to be an error's. */
export function troubleIn(words: string, now = Date.now()): Trouble {
  const lifts = resetTimeIn(words, now);
  if (BAD_KEY.test(words)) return { code: "unauthorized" };
  if (RATE_LIMIT.test(words) && lifts !== undefined) return limitUntil(lifts);
  if (NO_CREDIT.test(words)) return { code: "no-credit" };
  if (NO_ROOM.test(words)) return { code: "prompt-too-long" };
  return { code: RATE_LIMIT.test(words) ? "rate-limited" : "agent-error" };
}

export function limitUntil(time: number | undefined): Trouble {
  const date = new Date(time ?? Number.NaN);
  return { code: "rate-limited", ...(Number.isFinite(date.getTime()) && { retryAt: date.toISOString() }) };
}

/** The failure that a whole reply is the notice of. Ask only about a reply that came with no work: others may quote one. */
export function failureInReply(reply: string, now = Date.now()): Trouble | undefined {
  const text = reply.trim();
  const isNotice = text.length <= LONGEST_NOTICE && (LIMIT_NOTICE.test(text) || ERROR_NOTICE.test(text));
  return isNotice ? troubleIn(text, now) : undefined;
}
