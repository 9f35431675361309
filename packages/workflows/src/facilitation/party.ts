import { type Action, type Answer, bullets, fenced, paragraphs } from "@stepwright/engine";
import { castOf } from "./cast.ts";
import { HAND_IN_REVISION, keep, showProposal } from "./proposal.ts";

export const party: Action = async (run) => {
  const cast = bullets(await castOf(run.files));
  let proposal: Answer | undefined;
  let turn = "Have them discuss the pending draft or, with none, what the person has brought up.";
  for (;;) {
    const answer = await run.work(
      paragraphs(
        "Pick the two or three of these personas who have most to say here:",
        cast,
        turn,
        proposal?.content && `So far they have proposed this version:\n\n${fenced(proposal.content)}`,
        `Write their exchange as your \`text\`, each speaking in their own voice under their name. They answer each other, and disagree where they would. ${HAND_IN_REVISION}`,
      ),
    );
    if (await showProposal(run, answer)) proposal = answer;
    const choices = [
      { key: "Y", label: "Keep their changes, and go back" },
      { key: "N", label: "Discard them, and go back" },
    ];
    const { key, text } = await run.converse(
      "Say something to them, or end the discussion.",
      proposal ? choices : [{ key: "X", label: "End the discussion" }],
      { isVerdict: proposal !== undefined },
    );
    if (key === "Y" && proposal) keep(run, proposal);
    if (key) return;
    turn = `Go on with the discussion. The person says:\n\n${text}`;
  }
};
