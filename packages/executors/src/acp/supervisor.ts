import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import {
  type ReadTextFileRequest,
  RequestError,
  type RequestPermissionRequest,
  type RequestPermissionResponse,
  type ToolCallUpdate,
  type WriteTextFileRequest,
} from "@agentclientprotocol/sdk";
import { InputError, isMapping } from "@stepwright/parser";
import { hasMark } from "@stepwright/secrets";
import type { Job } from "../job.ts";
import type { Server } from "../mcp/settings.ts";
import { type Deed, describe, pathsIn } from "../policy/policy.ts";
import { detailsOfCall } from "../tool-event.ts";
import { keepRemoved, type Manner, writeFor } from "../write.ts";

const INVALID_PARAMS = -32602;
const NAMING = { tries: 20, everyMs: 50 };

/** Holds an agent to the policy, as far as it tells us what it does. */
export class Supervisor {
  /** What was refused since this was last emptied. */
  readonly refusals: string[] = [];
  private readonly calls = new Map<string, ToolCallUpdate>();
  private readonly asked = new Set<string>();
  private readonly refused = new Set<string>();
  private readonly approved = new Set<string>();
  private readonly before = new Map<string, string | undefined>();
  private readonly checks: Promise<void>[] = [];

  constructor(
    private readonly job: Job,
    private readonly servers: readonly Server[],
  ) {}

  async begin(): Promise<void> {
    const { document } = this.job.request;
    if (document) await this.keep(document);
  }

  /** Never picks "always": the agent would stop asking. */
  async permission({ toolCall, options }: RequestPermissionRequest): Promise<RequestPermissionResponse> {
    this.asked.add(toolCall.toolCallId);
    const deed = await this.wish(toolCall);
    const allow = options.find(({ kind }) => kind === "allow_once");
    const objection = allow ? await this.job.objection(deed) : "Refused: it cannot be allowed just once.";
    if (objection) {
      this.refused.add(toolCall.toolCallId);
      this.refuse(this.merged(toolCall).kind ?? "tool", deed, objection);
    } else if (deed.kind === "write") {
      for (const path of deed.paths) this.approved.add(path);
      await Promise.all(deed.paths.map((path) => this.keep(path)));
    }
    const option = objection ? options.find(({ kind }) => kind === "reject_once") : allow;
    return { outcome: option ? { outcome: "selected", optionId: option.optionId } : { outcome: "cancelled" } };
  }

  /** Takes note of a tool call, which arrives in parts. */
  observe(update: ToolCallUpdate): void {
    const earlier = this.calls.get(update.toolCallId)?.status;
    const call = this.merged(update);
    if (call.status === earlier) return;
    if (call.status === "completed") this.checks.push(this.completed(call));
    // A call that fails because it was refused has been reported already.
    if (call.status === "failed" && !this.refused.delete(call.toolCallId)) {
      const { output, ...details } = detailsOfCall(this.job, call.rawInput, outputOf(call));
      this.report(call, { ...details, error: output || "It failed." });
    }
  }

  async read({ path, line, limit }: ReadTextFileRequest, whenMissing?: string): Promise<{ content: string }> {
    const { files, secrets } = this.job.place.surroundings;
    await this.permit({ kind: "read", paths: [this.local(path)] });
    const text = (await files.read(path)) ?? whenMissing;
    if (text === undefined) throw RequestError.resourceNotFound(path);
    const first = Math.max(0, (line ?? 1) - 1);
    const lines = secrets.quote(text).split(/(?<=\n)/);
    return { content: lines.slice(first, limit ? first + limit : undefined).join("") };
  }

  async write({ path, content }: WriteTextFileRequest): Promise<Record<string, never>> {
    const file = this.local(path);
    if (!this.approved.delete(file)) await this.permit({ kind: "write", paths: [file] });
    await this.settle(file);
    await writeFor(this.job, file, this.mannerOf(file), () => content).catch((error: unknown) => {
      throw error instanceof InputError ? new RequestError(INVALID_PARAMS, error.message) : error;
    });
    if (this.before.has(file)) this.before.set(file, await this.job.context.files.peek(file));
    return {};
  }

  async finish(): Promise<void> {
    await Promise.all(this.checks.splice(0));
    for (const file of this.before.keys()) await this.settle(file);
  }

  /** Sees to what an agent has done to a file by its own means: marks where the secrets were, and text that has gone. */
  private async settle(file: string): Promise<void> {
    const { job } = this;
    const { files, secrets } = job.place.surroundings;
    const [earlier, written] = [this.before.get(file), await files.peek(file)];
    if (!this.before.has(file) || written === undefined || written === earlier) return;
    const unmasked = (text = ""): string => secrets.giveBack(secrets.restore(text, earlier), earlier);
    const text = unmasked(written);
    if (text !== written) await files.update(file, unmasked);
    if (hasMark(text) && !hasMark(earlier ?? ""))
      job.warn(`${job.place.name} wrote a [secret:…] mark into ${file}; put the value or its variable there.`);
    await keepRemoved(job, files.localPath(file), this.mannerOf(file), earlier, text);
    this.before.set(file, text);
    job.wrote(files.localPath(file));
  }

  /** A call whose input names the text that it replaces is an edit. */
  private mannerOf(file: string): Manner {
    const call = [...this.calls.values()].findLast((each) => this.deedOf(each).paths?.includes(file));
    return isMapping(call?.rawInput) &&
      Object.keys(call.rawInput).some((name) => /^(?:old_?(?:string|text)|edits|patch)/i.test(name))
      ? "edit"
      : "whole";
  }

  /** A request may give no more than the call's id, and leave the rest to updates before it or just after it. */
  private async wish(asked: ToolCallUpdate): Promise<Deed> {
    await nextTurn();
    for (let tries = 0; ; tries++) {
      const call = this.merged(asked);
      const deed = this.deedOf(call);
      const isLook = deed.kind === "read" || deed.kind === "search";
      // A command is called a read by the look of it, and can do more than that.
      const command = isLook && commandIn(call.rawInput);
      if (command) return { kind: "command", command, paths: deed.paths };
      if (deed.kind !== "read" || deed.paths.length > 0 || tries === NAMING.tries) return deed;
      await sleep(NAMING.everyMs);
    }
  }

  private async completed(call: ToolCallUpdate): Promise<void> {
    const { job } = this;
    const deed = this.deedOf(call);
    this.report(call, detailsOfCall(job, call.rawInput, outputOf(call)));
    // A path that no system could have is not worth a run's failure.
    const verdict = await job.judge(deed).catch(() => undefined);
    const isUnasked = !this.asked.has(call.toolCallId) && deed.kind !== "other" && call.kind !== "think";
    if (isUnasked && (verdict?.is === "refused" || (verdict?.is === "open" && deed.kind !== "read"))) {
      const rule = verdict.is === "refused" ? `although ${verdict.reason}` : "which needs your approval";
      job.warn(`${job.place.name} did not ask before it went to ${describe(deed)}, ${rule}; set the agent up to ask.`);
    }
    if (deed.kind === "write" && verdict?.is !== "refused") for (const path of deed.paths) job.wrote(path);
  }

  private async permit(deed: Deed): Promise<void> {
    const objection = await this.job.objection(deed);
    if (!objection) return;
    for (const call of this.calls.values())
      if (this.deedOf(call).paths?.some((path) => deed.paths?.includes(path))) this.refused.add(call.toolCallId);
    this.refuse(deed.kind, deed, objection);
    throw new RequestError(INVALID_PARAMS, objection);
  }

  private report(call: ToolCallUpdate, details: object): void {
    const input = subjectOf(this.deedOf(call)) || (call.title ?? "");
    this.job.context.report({ type: "tool", name: call.kind ?? "tool", input, ...details });
  }

  private refuse(name: string, deed: Deed, error: string): void {
    this.refusals.push(`You wanted to ${describe(deed)}. ${error}`);
    this.job.context.report({ type: "tool", name, input: subjectOf(deed), error });
  }

  private async keep(file: string): Promise<void> {
    if (!this.before.has(file)) this.before.set(file, await this.job.context.files.peek(file));
  }

  /** An empty field does not undo what is known: opencode asks to read with no paths, after it has named them. */
  private merged(update: ToolCallUpdate): ToolCallUpdate {
    const given = Object.entries(update).filter(([, value]) => Object.keys(value ?? {}).length > 0);
    const call = { ...this.calls.get(update.toolCallId), ...Object.fromEntries(given), toolCallId: update.toolCallId };
    this.calls.set(call.toolCallId, call);
    return call;
  }

  /** The protocol leaves a tool's input to the agent, so paths are gathered from every place where agents put them. */
  private deedOf({ kind, title, locations, content, rawInput }: ToolCallUpdate): Deed {
    const input = isMapping(rawInput) ? rawInput : {};
    const named = [
      ...(locations ?? []).map(({ path }) => path),
      ...(content ?? []).flatMap((part) => (part.type === "diff" ? part.path : [])),
      ...pathsIn(input),
      ...pathsIn(input.arguments),
    ];
    const paths = [...new Set(named.map((path) => this.local(path)))];
    if (kind === "read") return { kind, paths };
    if (kind === "search" || kind === "think") return { kind: "search", paths };
    if (kind === "edit" || kind === "move") return { kind: "write", paths };
    if (kind === "delete") return { kind, paths };
    // Leaving the mode in which it asks is never ours to grant unasked.
    if (kind === "switch_mode") return { kind: "mode", title: title ?? "another mode", paths };
    const use = commandIn(input) ? undefined : toolIn(title ?? "", this.servers);
    if (use) return { kind: "other", paths, ...use };
    const command = commandIn(input) ?? (kind === "execute" ? title : undefined);
    return command ? { kind: "command", command, paths } : { kind: "other", title: title ?? "a tool", paths };
  }

  /** A path with `..` stays as it is, for the policy to follow on the disk. */
  private local(path: string): string {
    return path.split(/[\\/]/).includes("..") ? path : this.job.context.files.localPath(path);
  }
}

/** Claude, Codex and Gemini each have their own title for a tool of an MCP server. */
function toolIn(title: string, servers: readonly Server[]): { title: string; isListed: boolean } | undefined {
  for (const { name, allows } of servers) {
    const forms = new RegExp(`^(?:mcp__${name}__([\\w-]+)|${name}: ([\\w-]+)|([\\w-]+) \\(${name} MCP Server\\))$`);
    const tool = forms.exec(title)?.slice(1).find(Boolean);
    if (tool) return { title: `${tool} of the MCP server ${name}`, isListed: allows(tool) };
  }
  return undefined;
}

/** Some agents give the shell's own arguments: `["bash", "-lc", "npm test"]`. */
function commandIn(input: unknown): string | undefined {
  const value = isMapping(input) ? input.command : undefined;
  if (!Array.isArray(value)) return typeof value === "string" ? value : undefined;
  const isWrapped = value.length === 3 && /^(?:(?:\/usr)?\/bin\/)?(?:ba|z)?sh -l?c$/.test(value.slice(0, 2).join(" "));
  return value.slice(isWrapped ? 2 : 0).join(" ");
}

/** What a call gave, where the agent tells. */
function outputOf({ content, rawOutput }: ToolCallUpdate): string | undefined {
  const texts = (content ?? []).flatMap((part) =>
    part.type === "content" && part.content.type === "text" ? part.content.text : [],
  );
  if (texts.length > 0) return texts.join("\n");
  return typeof rawOutput === "string" ? rawOutput : JSON.stringify(rawOutput ?? undefined);
}

function subjectOf(deed: Deed): string {
  if (deed.kind === "command") return deed.command;
  return "title" in deed ? deed.title : deed.paths.join(", ");
}
