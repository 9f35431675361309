import { Engine, type EngineSetup, type Executor, type Request, type RunState } from "@stepwright/engine";
import type { Secrets } from "@stepwright/executors";
import { type Change, ProjectFiles } from "@stepwright/files";
import { mapTexts } from "@stepwright/parser";

const ABOUT_MARKS =
  "Each `[secret:…]` above stands for a hidden value. Copy it unchanged into what you hand in, and the value is put back. If you change a file by your own means, leave its real values in place.";

/** Gives a file back the values that a rewrite holds only marks of. */
export class RestoringFiles extends ProjectFiles {
  constructor(
    private readonly secrets: Secrets,
    ...rest: ConstructorParameters<typeof ProjectFiles>
  ) {
    super(...rest);
  }

  override update(path: string, change: Change): Promise<boolean> {
    return super.update(path, async (earlier) => this.secrets.restore(await change(earlier), earlier));
  }
}

/** Keeps secrets out of the log, and out of the requests that a host is given. */
export class MaskingEngine extends Engine {
  constructor(
    private readonly secrets: Secrets,
    setup: EngineSetup,
  ) {
    super({ ...setup, mask: (text) => secrets.mask(text) });
  }

  override async start(...given: Parameters<Engine["start"]>): Promise<RunState> {
    return this.masked(await super.start(...given));
  }

  override async resume(...given: Parameters<Engine["resume"]>): Promise<RunState> {
    return this.masked(await super.resume(...given));
  }

  override async state(id: string): Promise<RunState> {
    return this.masked(await super.state(id));
  }

  override async answer(...[id, request, answer, watch]: Parameters<Engine["answer"]>): Promise<RunState> {
    const { secrets } = this;
    const draft = JSON.stringify(answer)?.includes("[secret:") ? (await super.state(id)).request?.draft : undefined;
    const taken = mapTexts(answer, (text) => secrets.hideKeys(secrets.restore(text, draft)));
    return this.masked(await super.answer(id, request, taken, watch));
  }

  private masked(state: RunState): RunState {
    const { request, executor } = state;
    // With no executor, the person reads their own documents.
    return request && executor !== "none" ? { ...state, request: maskRequest(request, this.secrets) } : state;
  }
}

/** The same executor, shown no secret and unable to hand one in. */
export function maskingExecutor(executor: Executor, secrets: Secrets): Executor {
  return {
    async answer(request, context) {
      const given = await executor.answer(maskRequest(request, secrets), context);
      // A pending draft is in no file yet, so a revision gets its values back here.
      const answer = mapTexts(given, (text) => secrets.restore(secrets.redact(text), request.draft));
      return typeof answer?.text === "string" ? { ...answer, text: secrets.mask(answer.text) } : answer;
    },
  };
}

function maskRequest(request: Request, secrets: Secrets): Request {
  const { prompt, stableLength, text, draft } = request;
  const stable = secrets.mask(prompt.slice(0, stableLength));
  const masked = stable + secrets.mask(prompt.slice(stableLength));
  return {
    ...request,
    prompt: masked !== prompt && request.for === "executor" ? `${masked}\n\n${ABOUT_MARKS}` : masked,
    stableLength: stable.length,
    text: secrets.mask(text),
    ...(draft && { draft: secrets.mask(draft) }),
  };
}
