/** Plays executor and person through a run: drafts a marked section for each piece of work, and takes Continue. */
export async function playOn(project, first, { until = () => false, work = draftFor } = {}) {
  const seen = [];
  let state = first;
  while (state.status === "waiting" && !until(state)) {
    if (seen.push(state) > 200) throw new Error(`The run does not end; it is at ${state.step}.`);
    const { kind, id, options = [] } = state.request;
    const key = options.find((option) => ["C", "no"].includes(option.key))?.key ?? options[0]?.key ?? "As you see fit.";
    state = await project.answer(state.run, id, kind === "work" ? work(state) : { text: key });
  }
  return { state, seen };
}

export function draftFor({ step }) {
  return { text: "Drafted.", content: `## For ${step}\n\nText.` };
}

export function headingsIn(text) {
  return text.match(/^## .*/gm) ?? [];
}
