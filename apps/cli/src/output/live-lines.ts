import type { RunEvent } from "@stepwright/sdk";
import { clip, colour, print, terminalWidth } from "./print.ts";

type Progress = Extract<RunEvent, { type: "progress" }>;

/** There is one terminal, so these are the process's: how many lines are drawn, and how many questions are open. */
const screen = { drawn: 0, questions: 0 };

/** Keeps the lines out of the way of a question at the terminal. */
export async function withoutLiveLines<T>(ask: () => Promise<T>): Promise<T> {
  erase();
  screen.questions++;
  try {
    return await ask();
  } finally {
    screen.questions--;
  }
}

function erase(): void {
  if (screen.drawn > 0) process.stdout.write(`\x1b[${screen.drawn}A\x1b[J`);
  screen.drawn = 0;
}

/** A line for each thing that is being worked on, kept below all other output and redrawn in place. */
export class LiveLines {
  private readonly subjects = new Map<string, Progress>();
  private readonly isLive = Boolean(process.stdout.isTTY) && process.env.TERM !== "dumb";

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
    erase();
    output();
    if (!this.isLive || screen.questions > 0 || this.subjects.size === 0) return;
    const lines = Array.from(this.subjects.values(), (progress) => this.lineOf(progress));
    print(...lines);
    screen.drawn = lines.length;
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
