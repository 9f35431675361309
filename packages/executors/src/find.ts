import { programFor, programPath } from "@stepwright/files";
import { describeFailure, InputError, toFailure } from "@stepwright/parser";
import { Settings } from "@stepwright/project";
import { launchOf } from "./acp/agents.ts";
import type { DefinedModel } from "./defined/definitions.ts";
import { definitionsIn } from "./defined/use.ts";
import { defaultsOf } from "./model/providers.ts";
import { agentsOf, KEY_FOLLOWS, providersOf, targetOf } from "./settings/settings.ts";
import type { Surroundings } from "./surroundings.ts";

/** An executor, and whether its program or key is there. Whether the key is a good one shows only in use. */
export interface FoundExecutor {
  /** It ends in `/MODEL` where the person has to name the model. */
  name: string;
  ok: boolean;
  /** What was found. It names a key's variable, and never its value. */
  detail: string;
  remedy?: string;
  /** The error that a run would fail with, where one is certain to. */
  code?: string;
}

export interface FoundExecutors {
  chosen: FoundExecutor;
  executors: FoundExecutor[];
}

/** A model to start with, for the providers whose names are stable. */
const USUAL_MODELS: Record<string, string> = {
  anthropic: "claude-sonnet-4-5",
  openai: "gpt-5",
  google: "gemini-2.5-pro",
};

/** Every agent and provider that is known, and the one that `name` or else the settings choose. Nothing is started. */
export async function findExecutors(surroundings: Surroundings, name?: string): Promise<FoundExecutors> {
  const settings = await Settings.read(surroundings.files, surroundings.environment);
  const definitions = await definitionsIn(surroundings);
  const examine = (each: string): FoundExecutor => {
    if (each === "none" || each === "host") return { name: each, ok: true, detail: "whoever calls does the work" };
    try {
      const target = targetOf(each, settings, definitions);
      if (target.kind === "model" && target.defined)
        return { name: each, ...definedFinding(target.defined, surroundings) };
      const finding =
        target.kind === "agent"
          ? agentFinding(target.agent, settings, surroundings)
          : providerFinding(target.provider, settings, surroundings);
      return { name: each, ...finding };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { name: each, ok: false, detail: "cannot be used", remedy: describeFailure(toFailure(error)) };
    }
  };
  const models = providersOf(settings).map((provider) => `${provider}/${USUAL_MODELS[provider] ?? "MODEL"}`);
  return {
    chosen: examine(name ?? settings.text("executor") ?? "none"),
    executors: [...agentsOf(settings).map((agent) => `acp:${agent}`), ...definitions.models.keys(), ...models].map(
      examine,
    ),
  };
}

type Finding = Omit<FoundExecutor, "name">;

function agentFinding(agent: string, settings: Settings, surroundings: Surroundings): Finding {
  const {
    command: [program = ""],
    environment,
    remedy,
  } = launchOf(agent, settings, surroundings);
  if (programFor(program, surroundings.files.root, environment)) return { ok: true, detail: `${program} is installed` };
  const lacksAdapter = program !== agent && programPath(agent, environment);
  return {
    ok: false,
    code: "agent-missing",
    detail: lacksAdapter ? `${agent} is installed, but not its adapter ${program}` : `${program} is not installed`,
    remedy: `${remedy.charAt(0).toUpperCase()}${remedy.slice(1)}.`,
  };
}

function definedFinding({ file, keyVariable }: DefinedModel, { environment }: Surroundings): Finding {
  return keyVariable && !environment[keyVariable]?.trim()
    ? { ok: false, code: "missing-key", detail: "it needs a key", remedy: `Set ${keyVariable}.` }
    : { ok: true, detail: `${file} defines it` };
}

function providerFinding(provider: string, settings: Settings, { environment }: Surroundings): Finding {
  const entry = settings.section("providers").section(provider);
  const [ownUrl, ownKey] = [entry.text("base_url"), entry.text("api_key")];
  const { keyVariable } = ownUrl && !KEY_FOLLOWS.includes(provider) ? {} : defaultsOf(provider, environment);
  if (keyVariable && !ownKey) {
    return environment[keyVariable]?.trim()
      ? { ok: true, detail: `${keyVariable} is set` }
      : { ok: false, code: "missing-key", detail: "it needs a key", remedy: `Set ${keyVariable}.` };
  }
  if (ownUrl || ownKey) return { ok: true, detail: "stepwright.yaml names it" };
  if (provider !== "ollama") throw entry.refuse("base_url", "is missing; give the provider's address");
  if (environment.OLLAMA_HOST) return { ok: true, detail: "OLLAMA_HOST is set" };
  // Its server may run all the same, in a container.
  return programPath("ollama", environment)
    ? { ok: true, detail: "ollama is installed" }
    : { ok: false, detail: "ollama is not installed", remedy: "Install it, or set OLLAMA_HOST." };
}
