import { count, type Variables } from "@stepwright/parser";
import type { RunData, Turn } from "../machine/run-data.ts";
import { recalled } from "../machine/talk.ts";
import { bullets, fenced, paragraphs, section } from "./blocks.ts";

const SPEAKERS: Record<Turn["who"], string> = { person: "The person", executor: "You", workflow: "The workflow" };

/** What has been said in the run so far. */
export function history(run: RunData): { text: string; warnings: string[] } {
  const { turns, lost, isWhole } = recalled(run.talk);
  const gap = lost > 0 ? `, and so are the person's first ${count(lost, "reply", "replies")}` : "";
  const said = turns.map((turn, index) =>
    paragraphs(turn.step !== (turns[index - 1]?.step ?? "") && `### At "${turn.step}"`, spoken(turn)),
  );
  const warning = `You have said more than a prompt can carry, so later steps are not told of your earliest answers. \`bmad log ${run.id}\` has them; put what still matters into the document, or say it again.`;
  return {
    text: section("Earlier in this run", !isWhole && `(Some older talk is cut or left out${gap}.)`, ...said),
    warnings: lost > 0 ? [warning] : [],
  };
}

export function variableList(values: Variables): string {
  const items = Object.entries(values).map(
    ([name, value]) => `\`${name}\`:${value.includes("\n") ? `\n${fenced(value)}` : ` ${value || "(empty)"}`}`,
  );
  return section("Variables", bullets(items));
}

export function spoken({ who, text }: Turn): string {
  return text && `**${SPEAKERS[who]}:** ${text}`;
}
