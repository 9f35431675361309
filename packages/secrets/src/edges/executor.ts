import { mapTexts } from "@stepwright/parser";
import type { Secrets } from "../secrets.ts";
import { unmaskAnswer } from "./answer.ts";
import { type Asked, maskRequest } from "./request.ts";

interface Answerer<Request, Context, Answer> {
  answer(request: Request, context: Context): Promise<Answer>;
}

interface Surrounding<Request> {
  shortened?(bytes: number): Promise<Request>;
  report(event: { type: "warning"; text: string }): void;
}

/** The same executor, shown no secret. It can copy the project's own, and cannot hand in a key of the environment. */
export function maskingExecutor<
  Request extends Asked,
  Context extends Surrounding<Request>,
  Answer extends { text: string },
>(executor: Answerer<Request, Context, Answer>, secrets: Secrets): Answerer<Request, Context, Answer> {
  return {
    async answer(request, context) {
      const { shortened } = context;
      const masked = shortened && { shortened: async (bytes: number) => maskRequest(await shortened(bytes), secrets) };
      const given = await executor.answer(maskRequest(request, secrets), { ...context, ...masked });
      const { answer, strays } = unmaskAnswer(
        mapTexts(given, (text) => secrets.hideKeys(text)),
        request,
        secrets,
      );
      for (const mark of strays) {
        const text = `What the executor handed in has ${mark} in the place of a value that is not this project's to copy, such as a key of the environment; replace that mark.`;
        context.report({ type: "warning", text });
      }
      return typeof answer?.text === "string" ? { ...answer, text: secrets.mask(answer.text) } : answer;
    },
  };
}
