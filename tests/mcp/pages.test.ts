import { expect, test } from "vitest";
import { CONFIG, planWorkflow, tempProject, withPrd } from "../support/projects.ts";
import { connect } from "./client.ts";

const NEEDS = Array.from({ length: 300 }, (_, n) => `Need ${n} is that 会計 ${"stays right and ".repeat(14)}ends.`);
const PRD = `# PRD\n\n${NEEDS.map((need, n) => `## Need ${n}\n\n${need}`).join("\n\n")}\n\n${"🧾".repeat(4000)}\n`;

async function started(options) {
  const agent = await connect(await tempProject({ ...CONFIG, ...withPrd(planWorkflow(3), PRD) }), undefined, options);
  const onward = async (from) => agent.answer(await agent.answer(from, "Drafted.", { content: "Text." }), "C");
  return { agent, onward, work: await agent.call("start_workflow", { workflow: "plan" }) };
}

test.each([
  ["an unknown client", {}, 8000],
  ["Claude Code", { name: "claude-code" }, 48_000],
  ["a client with --result-size", { flags: ["--result-size", "20000"] }, 20_000],
])("%s gets the task first, and all of the inputs in pages that it takes", async (_, options, room) => {
  const { agent, work } = await started(options);

  const pages = await agent.pagesOf(work);

  const largest = Math.max(...pages.map((page) => Buffer.byteLength(page)));
  expect(largest).toBeLessThanOrEqual(room);
  expect(largest).toBeGreaterThan(0.85 * room);
  expect(work.text).toMatch(/call answer_request.*Draft part 1.*You are a planner.*prd_content\}: pages 1 to/s);
  expect(NEEDS.filter((need) => !pages.some((page) => page.includes(need)))).toEqual([]);
  expect(pages.join("").match(/🧾/gu)).toHaveLength(4000);
  expect(pages.at(-1)).toMatch(/Next: Do this task.*request "1"/);
});

test("inputs are offered until they have been read, and then left out", async () => {
  const { agent, work, onward } = await started();

  const second = await onward(work);
  expect((await agent.pagesOf(second)).join()).toContain(NEEDS.at(-1));

  const third = await onward(second);
  expect(await agent.pagesOf(third)).toEqual([expect.stringMatching(/left out.*prd_content.*Draft part 3/s)]);
});

test("a long draft reaches the person whole, and a page that is not there says how to go on", async () => {
  const { agent, work } = await started();

  const menu = await agent.answer(work, "Drafted.", { content: NEEDS.slice(0, 60).join("\n\n") });

  expect(menu.next).toMatch(/more that you need.*read_page.*Show the person/);
  expect((await agent.pagesOf(menu)).join().match(/Need \d+ is/g)).toHaveLength(60);
  expect(await agent.call("read_page", { result: "gone", page: 2 })).toMatchObject({
    isError: true,
    text: expect.stringContaining("resume_workflow"),
  });
});

test("a document that has grown is sent without its old text, and the note for that never reaches the document", async () => {
  const { agent, work } = await started();
  const onward = async (from, content) => agent.answer(await agent.answer(from, "Drafted.", { content }), "C");
  const second = await onward(work, NEEDS.slice(0, 9).join("\n\n").replaceAll("Need", "Goal"));
  await agent.pagesOf(second);

  const third = await onward(second, "## Two");

  const [note] = /^\[Left out.*/m.exec(third.text);
  expect([third.text.includes("## Two"), third.text.includes("Goal 4 is")]).toEqual([true, false]);
  expect(await agent.answer(third, "Polished.", { content: note, replace: true })).toMatchObject({
    isError: true,
    text: expect.stringContaining("give that text in full"),
  });
});
