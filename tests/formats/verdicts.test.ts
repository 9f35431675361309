import { expect, test } from "vitest";
import { honest, openShop } from "../ship/support.ts";
import { bmad } from "../support/cli.ts";
import { snapshot } from "../support/projects.ts";

test("ship saves an EvalResult for each story that has come to rest", async () => {
  const shop = await openShop();
  await shop.ship("epic 1", (request) =>
    request.story === "1.2" ? { text: "", halt: "No database." } : honest(request),
  );

  await bmad(shop.root, ["resume", shop.state.run, "--verdicts", "verdicts"], { HOME: shop.home });

  const saved = await snapshot(`${shop.root}/verdicts`);
  expect(Object.keys(saved)).toEqual(["1.1.json", "1.2.json", "1.3.json"]);
  const done = JSON.parse(saved["1.1.json"]);
  expect(done).toMatchObject({ eval_id: "ship", case_id: "1.1", trace_id: shop.state.run, passed: true });
  expect(done.assertion_results.map(({ reason }) => reason)).toEqual([
    expect.stringContaining(shop.story().commit),
    ...shop.story().criteria.map(({ evidence }) => expect.stringContaining(evidence)),
  ]);
  expect(JSON.parse(saved["1.2.json"])).toMatchObject({
    passed: false,
    composite_score: 0,
    assertion_results: [{ reason: expect.stringMatching(/parked.*No database/) }],
  });
});
