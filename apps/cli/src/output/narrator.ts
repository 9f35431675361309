import type { Request, RunEvent, RunState } from "@stepwright/sdk";
import { gistOf } from "@stepwright/sdk/apps";
import { describeFailure, printFailure } from "./errors.ts";
import { LiveLines } from "./live-lines.ts";
import { renderMarkdown } from "./markdown.ts";
import { MarkdownStream } from "./markdown-stream.ts";
import { clip, colour, indent, print, printWarning, safe, terminalWidth } from "./print.ts";
import { describeActivity, describeShip } from "./ship.ts";

/** Tells a person what a run does, as it does it, and says nothing twice. */
export class Narrator {
  private hasHeading = false;
  private hasNarrated = false;
  private streamed = "";
  private lastStreamed = "";
  /** The reply to the latest request has been on the screen already. */
  private hasStreamed = false;
  private shownDraft: string | undefined;
  /** The warnings that it has shown. */
  readonly warned = new Set<string>();
  /** Tells those that an earlier command has shown. */
  wasShown: (warning: string) => boolean = () => false;

  private readonly stream = new MarkdownStream();
  private readonly live = new LiveLines();

  readonly onEvent = (event: RunEvent): void => {
    this.hasNarrated ||= event.type === "progress";
    if (event.type === "progress") this.live.update(event);
    else this.live.around(() => this.narrate(event));
  };

  private narrate(event: RunEvent): void {
    if (event.type === "text") {
      this.stream.write(event.text);
      this.streamed += event.text;
      return;
    }
    if (event.type === "answer") this.lastStreamed = "";
    if (event.type === "usage" || event.type === "answer") return;
    this.endStream();
    switch (event.type) {
      case "request":
        this.hasStreamed = false;
        break;
      case "started":
        this.heading(event);
        break;
      case "step":
        this.step(event);
        break;
      case "message":
        this.hasNarrated = true;
        if (!(this.hasStreamed && event.from === "executor")) print(indent(renderMarkdown(event.text)));
        break;
      case "tool":
        // What was said before a tool call is not the reply.
        this.hasStreamed = false;
        print(
          colour.dim(
            `  ${safe(event.name)} ${clip(event.input, 80)}${event.error ? `: ${clip(event.error, 120)}` : ""}`,
          ),
        );
        break;
      case "wrote":
        print(`  ${colour.green("Wrote")} ${safe(event.file)}`);
        break;
      case "warning":
        this.warn(event.text);
        break;
    }
  }

  /** The first line: which workflow runs, and from where. */
  heading({ run, workflow, source, entry }: Pick<RunState, "run" | "workflow" | "source" | "entry">): void {
    if (this.hasHeading) return;
    this.hasHeading = true;
    const origin = `(${source === "builtin" ? "built-in" : safe(entry)})`;
    const isLong = process.stdout.isTTY && `${workflow} ${origin} · run ${run}`.length > terminalWidth();
    print(
      `${colour.bold(safe(workflow))} ${colour.dim(isLong ? `· run ${run}\n${origin}` : `${origin} · run ${run}`)}`,
    );
  }

  /** What a person who has just arrived at a run needs, if its events have not told them. */
  catchUp(state: RunState): void {
    this.endStream();
    this.heading(state);
    if (!this.hasNarrated) {
      if (state.position && state.status !== "completed") this.step(state.position);
      for (const message of state.messages.slice(-5)) print(indent(renderMarkdown(message)));
    }
    this.hasNarrated = true;
    for (const warning of state.warnings) this.warn(warning);
  }

  /** A request's text, less the talk at its start that has only just streamed. */
  unsaid({ kind, text }: Request): string {
    const said = kind === "ask" ? this.lastStreamed.trim() : "";
    return said && text.startsWith(said) ? text.slice(said.length).trim() : text;
  }

  /** The draft that a person's request is about: whole at first, and after that what has changed. */
  draft({ draft, changes, for: whose }: Request): void {
    if (whose !== "person") return;
    const revision = changes && `What has changed:\n${changes}`;
    const shown = (this.shownDraft && revision) || [draft, revision].filter(Boolean).join("\n\n");
    if (shown && draft !== this.shownDraft)
      print("", indent(renderMarkdown(withSlotsTitled(shown)), colour.dim("  ┃ ")).replace(/^$/gm, colour.dim("  ┃")));
    this.shownDraft = draft;
  }

  /** The last lines: how the run stands, and what to do about it. */
  conclude(state: RunState): void {
    const { run, status, request, error } = state;
    this.catchUp(state);
    if (state.ship && request?.for !== "executor") print(...describeShip(state.ship));
    if (status === "failed" && error) printFailure(error);
    if (status === "halted" && error) print(`${colour.yellow("Halted:")} ${describeFailure(error)}`);
    if (status === "completed") print(colour.green("Done."));
    if (status === "cancelled") print("Cancelled. Its files stay.");
    if (status === "running" && state.ship) print(describeActivity(run, state.ship));
    else if (status === "running") print(`It is queued or being worked on. If it was interrupted: bmad resume ${run}`);
    else if (status === "failed" || state.paused) print(resumeHint(run));
    else if (request) {
      this.draft(request);
      const isWhole = request.for === "executor" && (state.executor === "host" || request.role !== undefined);
      const options = isWhole ? [] : (request.options ?? []).map(({ key, label }) => safe(`  [${key}] ${label}`));
      const fields = request.role ? "--data JSON" : "--content-file FILE";
      const reply = request.kind === "work" ? `TEXT ${fields}` : request.options ? "KEY" : "TEXT";
      const text = state.executor === "none" && request.kind === "work" ? gistOf(request.text) : request.text;
      print("", renderMarkdown(isWhole ? request.prompt : text), ...options, "");
      const atPrompt = request.role || state.executor === "host" ? "" : `, or \`bmad resume ${run}\` in a terminal`;
      print(`Waiting for an answer: \`bmad answer ${run} ${request.id} ${reply}\`${atPrompt}.`);
    }
  }

  step({ number, total, label, title }: NonNullable<RunState["position"]>, lead = ""): void {
    this.hasNarrated = true;
    print(`${lead}${colour.cyan(`Step ${label ?? `${number} of ${total}`}`)}${title && `: ${safe(title)}`}`);
  }

  private warn(text: string): void {
    if (this.warned.has(text) || this.wasShown(text)) return;
    printWarning(text);
    this.warned.add(text);
  }

  private endStream(): void {
    const { streamed } = this;
    this.stream.end();
    if (streamed) this.lastStreamed = streamed;
    this.streamed = "";
    this.hasStreamed ||= streamed.trim() !== "";
  }
}

/** A draft names each part that fills a slot of the template by that slot: `{{target_users}}` is "Target users". */
function withSlotsTitled(draft: string): string {
  return draft.replace(/(?<=^[+ -]?\*\*)\{\{(\S+)\}\}(?=\*\*$)/gm, (_, name: string) => {
    const words = name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/[-_.]+/g, " ");
    return words.charAt(0).toUpperCase() + words.slice(1);
  });
}

export function resumeHint(run: string): string {
  return `Everything is kept. Go on with: ${colour.bold(`bmad resume ${run}`)}`;
}
