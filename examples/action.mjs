// A step that code does: it names an action after `run:`. The whole project is in memory, so no file is touched.
import { memoryFileSystem, openProject } from "stepwright";

const fileSystem = memoryFileSystem("/demo", {
  "docs/prd.md": "# Requirements\n\nPeople can export their notes.\n",
  "docs/architecture.md": "# Architecture\n\nOne process, and one file for each note.\n",
  "word-count/workflow.md": "# Word count\n\nRead fully and follow `./steps/step-01-count.md`.\n",
  "word-count/steps/step-01-count.md": "---\nrun: docs.count-words\nwith: docs\n---\n# Count the words\n",
});

/** @type {import("stepwright").Action} */
async function countWords(run) {
  const lines = [];
  for (const file of await run.files.walk(String(run.with), (folder) => folder.startsWith("."))) {
    const words = (await run.files.read(file))?.match(/\p{L}+/gu) ?? [];
    lines.push(`- ${file}: ${words.length} words`);
  }
  const report = lines.join("\n");
  // The run waits here. With the answer, the action starts again from its top, and this call returns at once.
  const key = await run.menu(`${report}\n\nSave this?`, [
    { key: "Y", label: "Save it" },
    { key: "N", label: "Leave it" },
  ]);
  if (key === "Y") await run.update("word-count.md", () => `${report}\n`);
}

const project = await openProject("/demo", { fileSystem, actions: { "docs.count-words": countWords } });
let state = await project.run("./word-count");
while (state.request) {
  console.log(state.request.prompt);
  state = await project.answer(state.run, state.request.id, { text: "Y" });
}
console.log(`${state.status}: ${state.error?.message ?? state.outputs.join(", ")}`);
