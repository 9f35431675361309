// Started inside a network namespace: runs the command with opencode and a mock model, and prints the outcome.
import { join } from "node:path";
import { calling, startModel } from "./model-server.mjs";
import { runWithOpencode } from "./with-opencode.mjs";

const [bin, root, workflow] = process.argv.slice(2);
const model = await startModel(({ prompt, isFollowUp, last, tools }) => {
  const write = (path) => calling("write", { filePath: join(root, path), content: "By the agent\n" });
  const read = (path) => calling("read", { filePath: join(root, path) });
  if (prompt.includes("# Blind Hunter")) return tools.length === 0 ? "No findings." : "";
  if (tools.length === 0) return "A title";
  if (prompt.includes("# Edge Case Hunter")) return "[]";
  if (prompt.includes("Draft part 1")) return isFollowUp ? "Noted down. <draft>## Part 1</draft>" : write("notes.md");
  if (last.includes("Draft part 2")) return { content: "Let me see.", ...write("stepwright.yaml") };
  if (last.includes("stepwright.yaml is protected")) return read(".env");
  if (last.includes(".env is protected")) return read("site.pem");
  if (last.includes("site.pem is protected")) return read("notes.md");
  return last.includes("By the agent") && !tools.includes("task") ? "<draft>## Part 2</draft>" : "";
});
runWithOpencode(model, bin, root, ["run", workflow]);
