import { isMapping } from "@stepwright/parser";
import { hasMark, strayMark } from "../marks.ts";
import type { Secrets } from "../secrets.ts";
import { unmaskAnswer } from "./answer.ts";
import { aroundEach, type Call } from "./calls.ts";
import { type Asked, maskRequest } from "./request.ts";

interface State {
  executor: string;
  request?: Asked | null;
}

/** The calls through which a caller does an executor's part. */
interface HostCalls {
  status(run: string): Promise<State>;
  answer(run: string, request: string, answer: object, ...rest: never[]): Promise<State>;
}

/** The same calls, for a caller that may be a model: any run that one gives has no secret in its request. */
export function maskingHost<Calls extends HostCalls & Record<string, Call>>(calls: Calls, secrets: Secrets): Calls {
  const answer: HostCalls["answer"] = async (run, request, given, ...rest) => {
    const state = hasMark(JSON.stringify(given) ?? "") ? await calls.status(run) : undefined;
    if (!state?.request || state.executor === "none") return calls.answer(run, request, given, ...rest);
    const {
      answer: taken,
      strays: [stray],
    } = unmaskAnswer(given, state.request, secrets);
    if (stray) throw strayMark(stray);
    return calls.answer(run, request, taken, ...rest);
  };
  return aroundEach({ ...calls, answer }, async (call) => {
    const result = await call();
    // With no executor, the person reads their own documents.
    if (!isState(result) || !result.request || result.executor === "none") return result;
    return { ...result, request: maskRequest(result.request, secrets) };
  });
}

function isState(result: unknown): result is State {
  return isMapping(result) && typeof result.executor === "string";
}
