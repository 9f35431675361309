import { mapTexts } from "@stepwright/parser";
import type { Secrets } from "../secrets.ts";
import { type Asked, maskRequest } from "./request.ts";

interface Answerer<Request, Context, Answer> {
  answer(request: Request, context: Context): Promise<Answer>;
}

interface Shortening<Request> {
  shortened?(bytes: number): Promise<Request>;
}

/** The same executor, shown no secret and unable to hand one in. */
export function maskingExecutor<
  Request extends Asked,
  Context extends Shortening<Request>,
  Answer extends { text: string },
>(executor: Answerer<Request, Context, Answer>, secrets: Secrets): Answerer<Request, Context, Answer> {
  return {
    async answer(request, context) {
      const { shortened } = context;
      const masked = shortened && { shortened: async (bytes: number) => maskRequest(await shortened(bytes), secrets) };
      const given = await executor.answer(maskRequest(request, secrets), { ...context, ...masked });
      // A pending draft is in no file yet, so a revision gets its values back here.
      const answer = mapTexts(given, (text) => secrets.restore(secrets.redact(text), request.draft));
      return typeof answer?.text === "string" ? { ...answer, text: secrets.mask(answer.text) } : answer;
    },
  };
}
