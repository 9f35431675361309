import type { Request } from "../protocol.ts";
import { paragraphs } from "./blocks.ts";

/** Puts a prompt together, and keeps the places where another may share its start. */
export class Layout {
  private text = "";
  private readonly cuts: number[] = [];
  private readonly marks: number[] = [];

  /** Adds paragraphs, as one block. */
  add(...parts: (string | false | undefined)[]): this {
    const block = paragraphs(...parts);
    return this.extend(block && this.text ? `\n\n${block}` : block);
  }

  /** Adds a block with no break before it. */
  extend(block: string): this {
    this.text += block;
    if (block) this.cuts.push(this.text.length);
    return this;
  }

  /** What stands so far will most likely open a later prompt too. */
  mark(): this {
    if (this.marks.at(-1) !== this.text.length) this.marks.push(this.text.length);
    return this;
  }

  done(): Pick<Request, "prompt" | "stableLength" | "cache"> {
    return { prompt: this.text, stableLength: this.marks[0] ?? 0, cache: { cuts: this.cuts, marks: this.marks } };
  }
}
