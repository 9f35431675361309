import type { Instruction, Program } from "@stepwright/parser";
import { TRACKS_AND } from "../cues/create-story.ts";
import { KEEPS_BOOKS, ON_THE_BOOKS } from "../cues/dev-story.ts";

/** A program that passes over its orders to edit the tracker, which code does. */
export function withoutTracking({ file, instructions }: Program): Program {
  const keepsBooks = (each: Instruction): boolean =>
    each.op === "work" && each.text.split("\n\n").every((order) => KEEPS_BOOKS.test(order));
  const passedOver = instructions.map((each, at): Instruction => {
    if (each.op === "step")
      return { ...each, title: each.title.replace(TRACKS_AND, (_, first: string) => first.toUpperCase()) };
    const onlyTracks =
      each.op === "branch" &&
      ON_THE_BOOKS.test(each.condition) &&
      instructions.slice(at + 1, each.otherwise).every(keepsBooks);
    return onlyTracks ? { op: "jump", to: each.otherwise, line: each.line } : each;
  });
  return { file, instructions: passedOver };
}
