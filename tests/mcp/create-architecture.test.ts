import { expect, test } from "vitest";
import { bmad } from "../support/cli.ts";
import { read, tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";
import { accept, connect } from "./client.ts";

const PLANNING = "_bmad-output/planning-artifacts";
const PRD = "# Ledger\n\n## Functional Requirements\n\n- FR1: A bookkeeper can reconcile a statement.\n";
const continues = ({ requestedSchema }) =>
  accept(requestedSchema.properties.choice ? { choice: "C" } : { reply: "Yes." });

test.each([
  ["in forms", continues],
  ["in the chat", undefined],
])(
  "drives an installed create-architecture to its end across a killed server, with the person asked %s",
  { timeout: 300_000 },
  async (_, person) => {
    const root = await tempProject({ [`${PLANNING}/prd.md`]: PRD }, await installedRelease("6.2.0"));
    let agent = await connect(root, person);
    let result = await agent.call("start_workflow", { workflow: "create-architecture" });
    const sections = [];
    let sentPrd = 0;

    while (result.request) {
      const pages = await agent.pagesOf(result);
      expect(Math.max(...pages.map((page) => Buffer.byteLength(page)))).toBeLessThanOrEqual(8000);
      if (pages.join().includes("reconcile a statement")) sentPrd++;
      if (result.kind !== "work") {
        expect(person).toBeUndefined();
        result = await agent.answer(result, "C");
        continue;
      }
      sections.push(`## Section ${sections.length + 1}`);
      result = await agent.answer(result, "Drafted.", { content: `${sections.at(-1)}\n\nDecided.` });
      if (sections.length !== 4) continue;

      await agent.kill();
      agent = await connect(root, person);
      const resumed = await agent.call("resume_workflow");
      expect(resumed).toMatchObject({ run: result.run, request: result.request });
      result = resumed;
    }

    expect(result.text).toContain("is completed");
    const document = await read(root, `${PLANNING}/architecture.md`);
    expect(document.match(/^## Section \d+$/gm)).toEqual(sections);
    expect(sections.length).toBeGreaterThanOrEqual(8);
    expect(document).toContain("stepsCompleted: [1, 2, 3, 4, 5, 6, 7, 8]");
    expect(sentPrd, "once for each connection").toBe(2);
    expect((await bmad(root, ["status"])).unfinished).toEqual([]);
  },
);
