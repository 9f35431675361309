import type { RunEvent } from "@stepwright/sdk";
import { clip, colour, print, terminalWidth } from "./print.ts";

type Progress = Extract<RunEvent, { type: "progress" }>;

/** A line for each thing that is being worked on, kept below all other output and redrawn in place. */
export class LiveLines {
  private readonly subjects = new Map<string, Progress>();
  private readonly isLive = Boolean(process.stdout.isTTY) && process.env.TERM !== "dumb";
  private drawn = 0;

  /** Where nothing can be redrawn, each new stage gets a line. */
  update(progress: Progress): void {
    const { subject, stage, attempt } = progress;
    const before = this.subjects.get(subject);
    if (stage) this.subjects.set(subject, progress);
    else this.subjects.delete(subject);
    if (this.isLive) this.around(() => {});
    else if (stage && (stage !== before?.stage || attempt !== before.attempt)) print(this.lineOf(progress));
  }

  around(output: () => void): void {
    this.erase();
    output();
    if (!this.isLive) return;
    const lines = Array.from(this.subjects.values(), (progress) => this.lineOf(progress));
    print(...lines);
    this.drawn = lines.length;
  }

  /** Makes way for a question at the terminal, or for the last words. */
  erase(): void {
    if (this.drawn > 0) process.stdout.write(`\x1b[${this.drawn}A\x1b[J`);
    this.drawn = 0;
  }

  private lineOf({ subject, stage, attempt, seconds, tokens }: Progress): string {
    const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    const parts = [
      `${subject} ${stage}`,
      `attempt ${attempt}`,
      time,
      ...(tokens > 0 ? [`${tokens.toLocaleString("en")} tokens`] : []),
    ];
    return colour.dim(`  ${clip(parts.join(" · "), terminalWidth() - 3)}`);
  }
}
