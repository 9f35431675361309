/** A workflow in `workflows/notes` whose steps each draft a part of `out/TOPIC.md`, with `--set topic=TOPIC`. */
export function notesWorkflow(steps = 3) {
  const files = {
    "workflows/notes/workflow.md":
      "---\nname: notes\noutputFile: '{project-root}/out/{{topic}}.md'\n---\n# Notes\n\nRead fully and follow `./steps/step-01-part.md`.\n",
  };
  for (let n = 1; n <= steps; n++) {
    const next = n < steps ? `---\nnextStepFile: './step-0${n + 1}-part.md'\n---\n` : "";
    files[`workflows/notes/steps/step-0${n}-part.md`] =
      `${next}# Step ${n}: Part ${n}\n\nDraft part ${n} of the notes, and append it to {outputFile}.\n\n` +
      "**Select an Option:** [A] Advanced Elicitation [P] Party Mode [C] Continue\n\n" +
      `- IF C: save the content, add this step's name to stepsCompleted${next && ", then load {nextStepFile}"}\n`;
  }
  return files;
}

/** The model's reply to a request of that workflow. No two are alike, so a part that is saved twice shows. */
export function draftFor({ prompt }, index) {
  const [, part] = /Draft part (\d) of the notes/.exec(prompt) ?? [];
  return part
    ? `<draft>## Part ${part}\n\nReply ${index}.</draft>`
    : "<draft>## Tasks / Subtasks\n\n- [ ] Build it (AC: #1)\n\n## Dev Notes\n\nKeep it small.</draft>";
}

/** The variables that send `anthropic/…` to a mock. */
export function modelEnvironment({ url }) {
  return { ANTHROPIC_BASE_URL: url, ANTHROPIC_API_KEY: "key-4-the-mock-0123456789" };
}
