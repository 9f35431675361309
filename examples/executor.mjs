// Runs a workflow to its end with an executor of your own, and writes pitch.md into the current project or folder.
import { fileURLToPath } from "node:url";
import { openProject, textExecutor } from "stepwright";

// Send the prompt to your model here. This one only quotes its task.
const executor = textExecutor((prompt) => {
  const [title, task] = prompt.split("<task>\n")[1].split("\n\n");
  return `Drafted. <draft>#${title}\n\n> ${task.replace("\n</task>", "")}</draft>`;
});

const project = await openProject(".");
const state = await project.run(fileURLToPath(new URL("workflows/pitch", import.meta.url)), {
  executor,
  yolo: true,
  onEvent: (event) => event.type === "step" && console.log(`Step ${event.number} of ${event.total}: ${event.title}`),
});
console.log(`${state.status}: ${state.error?.message ?? state.outputs.join(", ")}`);
