import type { Answer, Executor, ExecutorContext } from "@stepwright/engine";
import { Settings } from "@stepwright/project";
import { Job, Workplace } from "./job.ts";
import { serversOf } from "./mcp/settings.ts";
import { converse, type Session } from "./reply/converse.ts";
import { fallbackOf, limitsOf, rulesOf, targetOf } from "./settings/settings.ts";
import { claimsOf, requireTrust } from "./settings/trust.ts";
import type { Surroundings } from "./surroundings.ts";

/** Reads the settings, has them trusted, and loads the one client that this executor needs. */
export async function setUp(
  name: string,
  surroundings: Surroundings,
  first: Pick<ExecutorContext, "run" | "signal" | "report">,
): Promise<Executor> {
  const settings = await Settings.read(surroundings.files, surroundings.environment);
  const target = targetOf(name, settings);
  const fallback = target.kind === "model" ? fallbackOf(settings) : undefined;
  const place = new Workplace(name, surroundings, rulesOf(settings), limitsOf(settings));
  await requireTrust(surroundings, claimsOf(settings, place.rules, fallback ? [target, fallback] : [target]), first);

  // A server's tools may do anything, so a policy that allows no change allows none of them.
  const servers = place.rules.filesystem === "read-only" ? [] : serversOf(settings, surroundings);
  const openSession: (job: Job) => Promise<Session> =
    target.kind === "model"
      ? await (await import("./model/open.ts")).openModel(target, fallback, servers, settings, surroundings)
      : (await import("./acp/open.ts")).openAgent(target.agent, servers, settings, surroundings);

  return {
    async answer(request, context) {
      const job = new Job(place.for(request, context), request, context);
      let session: Session | undefined;
      let answer: Answer | undefined;
      try {
        // The prompt quotes the document, wherever a link or a variable has led.
        const fault = request.document && (await job.place.check(request.document));
        if (fault) {
          const cause = `The document ${request.document} ${fault}, so ${name} may not see it`;
          throw job.failure("policy", cause, "give it another path with --set outputFile=PATH");
        }
        session = await openSession(job);
        answer = await converse(job, session);
        return answer;
      } catch (error) {
        job.signal.throwIfAborted();
        throw error;
      } finally {
        await Promise.resolve(session?.close(answer !== undefined)).finally(() => job.deadline.end());
      }
    },
  };
}
