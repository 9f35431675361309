import type { Answer, Executor, ExecutorContext } from "@stepwright/engine";
import { Settings } from "@stepwright/project";
import type { Definitions } from "./defined/definitions.ts";
import { definitionsIn } from "./defined/use.ts";
import { Job, Workplace } from "./job.ts";
import { serversBehind, serversOf } from "./mcp/settings.ts";
import { converse, type Session } from "./reply/converse.ts";
import { fallbackOf, keyVariablesOf, limitsOf, rulesOf, type Target, targetOf } from "./settings/settings.ts";
import { claimsOf, definedClaims, requireTrust } from "./settings/trust.ts";
import type { Surroundings } from "./surroundings.ts";

/** Reads the settings, has them trusted, and loads the one client that this executor needs. */
export async function setUp(
  name: string,
  surroundings: Surroundings,
  first: Pick<ExecutorContext, "run" | "signal" | "report">,
): Promise<Executor> {
  const settings = await Settings.read(surroundings.files, surroundings.environment);
  const definitions = await definitionsIn(surroundings);
  const target = targetOf(name, settings, definitions);
  const fallback = target.kind === "model" ? fallbackOf(settings, definitions) : undefined;
  const targets = fallback ? [target, fallback] : [target];
  const place = new Workplace(name, surroundings, rulesOf(settings), limitsOf(settings));
  // Another program's tools may do anything, so a policy that allows no change allows none of them.
  const isReadOnly = place.rules.filesystem === "read-only";
  const tools = definitions.tools.filter(
    ({ call }) => target.kind === "model" && (!isReadOnly || call.kind === "person"),
  );
  const claims = [...claimsOf(settings, place.rules, targets), ...definedClaims(targets, tools)];
  await requireTrust(surroundings, claims, first);
  for (const text of warningsOf(definitions, targets)) first.report({ type: "warning", text });

  const servers = isReadOnly ? [] : [...serversOf(settings, surroundings), ...serversBehind(tools, surroundings)];
  const kit = { servers, tools, keyVariables: [...keyVariablesOf(settings), ...definitions.keyVariables] };
  const openSession: (job: Job) => Promise<Session> =
    target.kind === "model"
      ? await (await import("./model/open.ts")).openModel(target, fallback, kit, settings, surroundings)
      : (await import("./acp/open.ts")).openAgent(target.agent, kit, settings, surroundings);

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

function warningsOf({ tools, warnings }: Definitions, targets: readonly Target[]): readonly string[] {
  const models = targets.filter((target) => target.kind === "model");
  if (models.length > 0) return [...models.flatMap(({ defined }) => defined?.warnings ?? []), ...warnings];
  const ids = tools.map(({ id }) => id).join(", ");
  return ids ? [`A coding agent does not get the tools that are defined for models (${ids}).`] : [];
}
