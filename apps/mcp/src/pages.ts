import { randomBytes } from "node:crypto";
import { InputError } from "@stepwright/sdk";
import { paragraphs } from "./text.ts";

/** In bytes. VS Code moves a result over 8 KB to a file, and nothing better is known of most clients. */
const USUAL_ROOM = 8_000;
/** Claude Code does so over 50,000 characters or 25,000 tokens, and dense text has a token to every two bytes. */
const ROOMS = new Map([["claude-code", 48_000]]);
export const LEAST_ROOM = 4_000;
/** For what a page says of itself, besides what is to be done next. */
const FRAME = 500;
const LONGEST_INDEX = 500;
const RESULTS_KEPT = 20;

export interface Part {
  text: string;
  /** For an input document, which can be read when the task needs it: what to call it. */
  input?: string | undefined;
  /** Called once all of it has been sent. */
  onSent?(): void;
}

/** A tool's result, before it is made to fit. */
export interface Outgoing {
  parts: Part[];
  next?: string;
}

interface Paged {
  pages: string[];
  unread: { part: Part; pages: Set<number> }[];
}

export function roomOf(client: string | undefined): number {
  return ROOMS.get(client ?? "") ?? USUAL_ROOM;
}

/** Sends a result whole where the client takes it, and else in pages that the agent asks for. */
export class Pager {
  private readonly results = new Map<string, Paged>();

  constructor(private readonly room: () => number) {}

  first({ parts: given, next }: Outgoing): string {
    const parts = given.filter(({ text }) => text);
    const whole = paragraphs(...parts.map(({ text }) => text), next && `Next: ${next}`);
    if (Buffer.byteLength(whole) <= this.room()) {
      for (const part of parts) part.onSent?.();
      return whole;
    }
    // Not counted up, so that an id from before a restart cannot name another result.
    const id = `r${randomBytes(3).toString("hex")}`;
    this.results.set(id, paginate(id, parts, next, this.room()));
    for (const old of [...this.results.keys()].slice(0, -RESULTS_KEPT)) this.results.delete(old);
    return this.page(id, 1);
  }

  page(id: string, number: number): string {
    const result = this.results.get(id);
    if (!result) throw new InputError("unknown-result", "That result is no longer kept; ask for it again.");
    const page = result.pages[number - 1];
    if (!page) throw new InputError("unknown-page", `That result has pages 1 to ${result.pages.length}.`);
    for (const { part, pages } of result.unread) if (pages.delete(number) && pages.size === 0) part.onSent?.();
    return page;
  }
}

function paginate(id: string, parts: readonly Part[], next: string | undefined, room: number): Paged {
  const space = room - FRAME - Buffer.byteLength(next ?? "");
  const bodies = [""];
  let left = space - LONGEST_INDEX;
  const unread = parts.map((part) => {
    const pages = new Set<number>();
    for (const line of linesOf(`${part.text}\n\n`, space - LONGEST_INDEX)) {
      const size = Buffer.byteLength(line);
      // A blank line is not worth a page.
      if (size > left && line === "\n") continue;
      if (size > left) {
        bodies.push("");
        left = space;
      }
      bodies[bodies.length - 1] += line;
      left -= size;
      pages.add(bodies.length);
    }
    return { part, pages };
  });

  const total = bodies.length;
  const needed = Math.max(1, ...unread.flatMap(({ part, pages }) => (part.input ? [] : Math.max(...pages))));
  const pages = bodies.map((body, index) => {
    const number = index + 1;
    const read = `call read_page with result "${id}", page ${number + 1}`;
    const then = next ? ` After that: ${next}` : "";
    const onward =
      number < needed
        ? `There is more that you need, up to page ${needed}: ${read}.${then}`
        : `Pages ${number + 1} to ${total} hold input documents. Read all that bear on the task: ${read}, or another.${then}`;
    return paragraphs(
      number > 1 && `Result ${id}, page ${number} of ${total}.`,
      body.replace(/\n+$/, ""),
      `(End of page ${number} of ${total}.${number === 1 ? indexOf(unread) : ""})`,
      number < total ? `Next: ${onward}` : next && `Next: ${next}`,
    );
  });
  return { pages, unread };
}

/** A line that is longer than a page is cut between characters. */
function* linesOf(text: string, most: number): Generator<string> {
  for (const line of text.split(/(?<=\n)/)) {
    if (Buffer.byteLength(line) <= most) yield line;
    else yield* line.match(new RegExp(`.{1,${Math.floor(most / 4)}}`, "gsu")) ?? [];
  }
}

function indexOf(parts: Paged["unread"]): string {
  let index = "";
  for (const { part, pages } of parts) {
    const [first, last] = [Math.min(...pages), Math.max(...pages)];
    const entry = ` ${part.input}: ${first === last ? `page ${first}` : `pages ${first} to ${last}`}.`;
    if (part.input && Buffer.byteLength(index + entry) <= LONGEST_INDEX) index += entry;
  }
  return index;
}
