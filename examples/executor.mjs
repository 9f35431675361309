// Runs a workflow to its end with an executor of your own, and writes pitch.md into the current project or folder.
import { fileURLToPath } from "node:url";
import { openProject } from "stepwright";

/** @type {import("stepwright").Executor} */
const executor = {
  // Send `request.prompt` to your model here. This one only quotes its task.
  async answer(request) {
    const [title, task] = request.text.split("\n\n");
    return { text: "Drafted.", content: `#${title}\n\n> ${task}` };
  },
};

const project = await openProject(".");
const state = await project.run(fileURLToPath(new URL("workflows/pitch", import.meta.url)), {
  executor,
  yolo: true,
  onEvent: (event) => event.type === "step" && console.log(`Step ${event.number} of ${event.total}: ${event.title}`),
});
console.log(`${state.status}: ${state.error?.message ?? state.outputs.join(", ")}`);
