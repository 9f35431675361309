import { type Action, type ActionContext, paragraphs } from "@stepwright/engine";
import { fingerprint } from "@stepwright/files";
import { type Method, methodsOf } from "./methods.ts";
import { HAND_IN_REVISION, keep, showProposal } from "./proposal.ts";
import { RANKED } from "./rank-methods.ts";

const OFFERED = 5;

export const elicit: Action = async (run) => {
  const methods = await methodsOf(run.files);
  const order = inOrder(run, methods);
  const hand = (round: number): Method[] =>
    [...order, ...order].slice((round * OFFERED) % order.length).slice(0, Math.min(OFFERED, order.length));

  for (let round = 0, offered = hand(0); ; ) {
    const { key, text } = await run.converse("Pick a method to put the draft to the test, or say what to look at.", [
      ...offered.map(({ name, how }, index) => ({ key: String(index + 1), label: `${name}: ${how}` })),
      { key: "R", label: "Show others" },
      { key: "A", label: "List all methods" },
      { key: "X", label: "Leave, and go back to the step" },
    ]);
    if (key === "X") return;
    if (key === "R") offered = hand(++round);
    else if (key === "A") offered = methods;
    else await apply(run, offered[Number(key) - 1] ?? { name: "The person's own request", how: text });
  }
};

/** An action must offer the same each time that it is replayed. */
function inOrder(run: ActionContext, methods: readonly Method[]): Method[] {
  const ranked = run.recall(RANKED);
  if (ranked) return methods.toSorted((a, b) => ranked.indexOf(a.name) - ranked.indexOf(b.name));
  // A stored run may wait at a menu that was drawn by lot.
  const lot = ({ name }: Method): string =>
    [...fingerprint(`${name}${run.id}${run.position?.step}`)].reverse().join("");
  return methods.toSorted((a, b) => lot(a).localeCompare(lot(b)));
}

async function apply(run: ActionContext, { name, how }: Method): Promise<void> {
  const answer = await run.work(
    paragraphs(
      "Put the pending draft (or, with none, the work so far) to the test with this method:",
      `**${name}.** ${how}`,
      `Do the method for real, on this content, and tell the person what it turned up. ${HAND_IN_REVISION}`,
    ),
  );
  if (!(await showProposal(run, answer))) return;
  const options = [
    { key: "Y", label: "Keep it" },
    { key: "N", label: "Discard it" },
  ];
  const key = await run.menu("Keep this version?", options, { isVerdict: true });
  if (key === "Y") keep(run, answer);
}
