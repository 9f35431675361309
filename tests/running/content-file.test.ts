import { expect, test } from "vitest";
import { bmad } from "../support/cli.ts";
import { CONFIG, planWorkflow, tempProject } from "../support/projects.ts";

const TEXT = "## Café\n\nLend a ladder.";

async function handIn(bytes) {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1), "part.md": bytes });
  const { run, request } = await bmad(root, ["run", "plan", "--executor", "host"]);
  return bmad(root, ["answer", run, request.id, "Here.", "--content-file", "part.md"]);
}

test.each([
  ["UTF-16, as PowerShell 5 writes it", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["Windows-1252", Buffer.from(TEXT, "latin1")],
])("--content-file reads %s", async (_, bytes) => {
  expect((await handIn(bytes)).request.draft).toBe(TEXT);
});

test("--content-file refuses what is not text", async () => {
  const utf32 = Buffer.from(Uint32Array.from(`\ufeff${TEXT}`, (char) => char.codePointAt(0)).buffer);

  expect(await handIn(utf32)).toMatchObject({ exit: 2, error: { code: "encoding", file: "part.md" } });
});
