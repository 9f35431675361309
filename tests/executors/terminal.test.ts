import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { BIN, bmadText } from "../support/cli.ts";
import { read } from "../support/projects.ts";
import { calling, inTurn, isRunning, withModel } from "./support/setup.ts";

const RUN = ["run", "plan", "--executor", "openai/m", "--yolo", "--trust"];

test.each([
  ["streamed", "All written. <draft>## Part</draft>"],
  ["handed in", calling("hand_in", { text: "All written.", content: "## Part" })],
])("talk that is %s after a write is printed once", async (_, reply) => {
  const writing = { content: "A moment.", ...calling("write_file", { path: "notes.md", content: "Notes" }) };
  const { root, environment } = await withModel(inTurn(writing, reply));

  const { stdout } = await bmadText(root, RUN, environment);

  expect(stdout.match(/A moment|All written/g)).toEqual(["A moment", "All written"]);
});

test("closing the terminal stops the command that a model is running", async () => {
  const { root, environment } = await withModel(inTurn(calling("run_command", { command: "sh wait.sh" })), {
    files: { "stepwright.yaml": "policy:\n  approval: full\n", "wait.sh": "echo $$ > pid\nexec sleep 100\n" },
  });
  const child = spawn(process.execPath, [BIN, "-C", root, ...RUN], { env: environment, stdio: "ignore" });
  onTestFinished(() => void child.kill());
  await vi.waitFor(async () => expect(await read(root, "pid")).toMatch(/^\d+\n/), { timeout: 50_000 });

  child.kill("SIGHUP");

  expect(await once(child, "close")).toEqual([130, null]);
  expect(isRunning(await read(root, "pid"))).toBe(false);
});
