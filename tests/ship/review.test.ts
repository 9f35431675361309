import { describe, expect, test } from "vitest";
import { StepwrightError } from "../../packages/sdk/src/index.ts";
import { approving, expectDone, expectParked, finding, honest, openShop } from "./support.ts";

const raising = (...findings) => ({ text: "", findings });

describe("6: a reviewer says nothing", () => {
  test.each([
    { text: "" },
    { text: "Looks good to me." },
    { text: "", findings: "none" },
    { text: "", findings: [{ severity: "low" }] },
  ])("%j is asked again, and then parks the story", async (answer) => {
    const shop = await (await openShop()).ship("1.1", honest, () => answer);

    expectParked(shop, /No review came in 3 requests/);
    expect(shop.asked("build")).toHaveLength(1);
  });

  test("one that times out is asked again, and nothing is built again", async () => {
    const shop = await openShop();
    const review = () => {
      if (shop.asked("review").length === 1) throw new StepwrightError("time-limit", "It took too long.");
      return { text: "No findings." };
    };

    await shop.start("1.1", { executor: shop.executor(honest, review) });

    expectDone(shop);
    expect(shop.seen.map(({ role }) => role)).toEqual(["build", "review", "review"]);
  });
});

describe("7: review never ends", () => {
  const changing = (shop) => (request) => honest(request, { "src/round.txt": `${shop.seen.length}\n` });

  test("later rounds judge the fixes, and there are three", async () => {
    const shop = await openShop();

    await shop.ship("1.1", changing(shop), () => raising(finding(`fault ${shop.seen.length}`, "critical")));

    expectParked(shop, /stands after 3 rounds of review: `src\/add.sh`: fault 6/);
    expect(shop.asked("review")[1].prompt).toMatch(
      /serious findings\n\n- `src\/add.sh`: fault 2\n\nWhat has changed since:.*-1\n\+3\n.*Judge the fixes/s,
    );
  });

  test("a finding that was withdrawn stays so", async () => {
    const shop = await openShop();
    const rounds = ["It rounds badly.", "It is slow.", "it rounds badly"];

    await shop.ship("1.1", changing(shop), () => raising(finding(rounds.shift())));

    expectDone(shop);
    expect(shop.asked("review")[2].prompt).toContain("Do not raise these again.\n\n- `src/add.sh`: It rounds badly.");
  });
});

test("24: deferred findings are listed once, and later stories are given them", async () => {
  const shop = await openShop();

  await shop.ship("epic 1", honest, () =>
    raising(finding("Negative sums are untested.", "medium"), finding("negative sums are untested", "low")),
  );

  expectDone(shop, 3);
  expect(shop.landed("impl/deferred-work.md").match(/negative sums/gi)).toHaveLength(1);
  expect(shop.asked("build", "1.2")[0].prompt).toContain("Negative sums are untested.");
});

test("three reviewers each have a request, and any of them can send the story back", async () => {
  const shop = await openShop({ "stepwright.yaml": "ship:\n  reviewers: 3\n" });

  await shop.ship("1.1", honest, () =>
    shop.seen.length === 3 ? raising(finding("Zero is not handled.")) : approving(),
  );

  expectDone(shop);
  expect(shop.seen.slice(1, 5).map(({ prompt }) => /^# (\w+)/.exec(prompt)[1])).toEqual([
    "Blind",
    "Edge",
    "Acceptance",
    "Build",
  ]);
  expect(shop.seen[1].prompt).not.toContain("As a clerk");
});

test("each role has its own executor, and a host may be one of them", async () => {
  const asked = [];
  const named = (name, text) => ({ answer: async ({ role }) => ({ text: asked.push(`${name} ${role}`) && text }) });
  const executors = {
    writer: named("writer", "## Tasks / Subtasks\n\n- [ ] Mind the carry (AC: #1, #2)\n"),
    judge: named("judge", '```json\n{"findings": []}\n```'),
  };
  const shop = await openShop({ "stepwright.yaml": "ship:\n  review_executor: judge\n" }, { executors });

  await (await shop.start("1.1", { executors: { story: "writer" } })).play();

  expectDone(shop);
  expect([asked, shop.seen.map(({ role }) => role)]).toEqual([["writer story", "judge review"], ["build"]]);
  expect(shop.landed("impl/1-1-add.md")).toContain("- [x] Mind the carry");
});
