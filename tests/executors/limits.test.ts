import { expect, test, vi } from "vitest";
import { bmad, bmadText } from "../support/cli.ts";
import { lay, read, snapshot } from "../support/projects.ts";
import { calling, failing, inTurn, KEY, PLAN, person, withModel } from "./support/setup.ts";

const DRAFT = "<draft>Drafted.</draft>";
const limits = (text) => ({ "stepwright.yaml": `limits:\n  ${text}\n` });
const failure = (code, words) => ({ status: "failed", error: { code, message: expect.stringMatching(words) } });

test.each([
  ["calls tools", calling("list_files", {})],
  ["asks itself under yolo", "<ask>And then?</ask>"],
])("stops a model that %s for ever, and allows as many turns again", async (_, endless) => {
  const { run, project, requests } = await withModel((_, index) => (index < 6 ? endless : DRAFT), {
    files: limits("turns: 4"),
  });

  const stopped = await run();

  expect(stopped).toMatchObject(failure("turn-limit", /4 turns; `bmad resume \w+`/));
  expect(requests).toHaveLength(4);
  expect((await project.resume(stopped.run)).status).toBe("completed");
});

test("counts turns anew at each step", async () => {
  const { run } = await withModel(inTurn(DRAFT), { files: limits("turns: 1"), steps: 3 });

  expect((await run()).status).toBe("completed");
});

test("stops an embedder's executor that asks itself for ever", async () => {
  const { run } = await withModel(inTurn(DRAFT));

  const state = await run({ answer: async ({ kind }) => ({ text: "And then?", question: kind === "work" }) });

  expect(state).toMatchObject(failure("turn-limit", /100 questions/));
});

test("stops at the run's tokens until the limit is raised", async () => {
  const reply = { content: DRAFT, usage: { input_tokens: 500, output_tokens: 100 } };
  const { root, run, project, requests } = await withModel(inTurn(reply), { files: limits("tokens: 1000"), steps: 3 });

  const stopped = await run();

  expect(stopped).toMatchObject({
    ...failure("token-limit", /1200 tokens.*`limits.tokens`/),
    step: "steps/step-03-part.md",
  });
  expect((await project.resume(stopped.run)).status).toBe("failed");
  await lay(root, limits("tokens: 2_000"));
  expect((await project.resume(stopped.run)).status).toBe("completed");
  expect(requests).toHaveLength(3);
});

test("gives up on a provider that never answers", async () => {
  const { run } = await withModel(
    inTurn(() => {}),
    { files: limits("timeout: 1") },
  );

  expect(await run()).toMatchObject(failure("time-limit", /`limits.timeout`/));
});

test("does not count the time that the person takes", async () => {
  const script = inTurn(calling("run_command", { command: "echo hi" }), DRAFT);
  const confirm = () => new Promise((resolve) => setTimeout(resolve, 4200, true));
  const { run } = await withModel(script, { files: limits("timeout: 4"), confirm });

  expect((await run()).status).toBe("completed");
});

test("waits as long as Retry-After says", async () => {
  const { run, requests } = await withModel(inTurn(failing(429, "Slow down", { "retry-after": "2" }), DRAFT));

  expect((await run()).status).toBe("completed");
  expect(requests[1].at - requests[0].at).toBeGreaterThan(1900);
});

test("retries a connection that drops, and keeps nothing of the first try", async () => {
  const dropped = {
    content: "<draft>Half of it</draft> and so on",
    cut: (stream) => stream.slice(0, stream.indexOf("event: content_block_stop")),
  };
  const { root, run } = await withModel(inTurn(dropped, (response) => response.destroy(), DRAFT));

  expect((await run()).status).toBe("completed");
  expect(await read(root, PLAN)).toMatch(/---\n\nDrafted\.\n$/);
});

const soon = { "retry-after-ms": "1" };
const overloaded = (response) =>
  response
    .writeHead(200, { "content-type": "text/event-stream" })
    .end('event: error\ndata: {"type":"error","error":{"type":"overloaded_error","message":"Overloaded"}}\n\n');

test.each([
  ["401", failing(401, "Bad key"), 1, "unauthorized", /401 \(Bad key\); check ANTHROPIC_API_KEY/],
  ["404", failing(404, "No model"), 1, "unknown-model", /check the model's name/],
  ["429", failing(429, "Slow down", soon), 2, "rate-limited", /429/],
  ["a wait beyond the time-out", failing(429, "Later", { "retry-after": "7200" }), 1, "rate-limited", /7200 s/],
  ["500", failing(500, "Broken", soon), 2, "provider-error", /500 \(Broken\)/],
  ["an error in the stream", overloaded, 2, "provider-error", /Overloaded/],
  ["a page that is no stream", (response) => response.end("<html>Sign in</html>"), 2, "stream-dropped", /broke off/],
  ["too long a prompt", failing(400, "prompt is too long"), 1, "prompt-too-long", /--budget/],
  ["a refusal", { content: "No.", cut: (stream) => stream.replace("end_turn", "refusal") }, 1, "refusal", /declined/],
])("fails on %s with cause and remedy, and resumes at that request", async (_, fault, tries, code, words) => {
  const script = (_, index) => (index >= 1 && index <= tries ? fault : `<draft>Reply ${index}.</draft>`);
  const { root, run, project, requests } = await withModel(script, { files: limits("retries: 1"), steps: 2 });

  const failed = await run();

  expect(failed).toMatchObject(failure(code, words));
  expect(failed.error.message).toContain(`bmad resume ${failed.run}`);
  expect((await project.resume(failed.run)).status).toBe("completed");
  expect(requests.at(-1).prompt).toBe(requests[1].prompt);
  expect(await read(root, PLAN)).toContain(`Reply 0.\n\nReply ${tries + 1}.\n`);
});

test("hands over to the fallback model in mid-conversation, and stays with it", async () => {
  const script = ({ body }, index) => {
    if (index === 0) return calling("read_file", { path: "notes.md" });
    return body.model === "m" ? failing(529, "Overloaded") : DRAFT;
  };
  const files = { "stepwright.yaml": "fallback: openai/spare\nlimits:\n  retries: 0\n", "notes.md": "Noted" };
  const { run, requests } = await withModel(script, { files, steps: 2 });

  expect(await run()).toMatchObject({ status: "completed", warnings: [expect.stringContaining("fallback")] });
  expect(requests.map(({ body }) => body.model)).toEqual(["m", "m", "spare", "spare"]);
  expect(requests[2].last).toBe("Noted");
});

test("keeps the person's answer and the draft when the key has gone missing", async () => {
  const { root, run, project } = await withModel((_, index) => `<draft>Reply ${index}.</draft>`, { steps: 2 });
  const menu = await run("anthropic/m", { yolo: false });

  vi.stubEnv("ANTHROPIC_API_KEY", undefined);
  const failed = await project.answer(menu.run, menu.request.id, { text: "C" });

  expect(failed).toMatchObject(failure("missing-key", /set ANTHROPIC_API_KEY/));
  expect(await read(root, PLAN)).toContain("Reply 0.");
  vi.stubEnv("ANTHROPIC_API_KEY", KEY);
  expect((await project.resume(menu.run)).request).toMatchObject({ kind: "menu", draft: "Reply 1." });
});

test.each(["gpt", "acme/m", "acp:nobody", "openai/"])("refuses the executor %s, and leaves no trace", async (name) => {
  const { root, run, project } = await withModel(inTurn(DRAFT));
  const before = await snapshot(root);

  await expect(run(name)).rejects.toMatchObject({ name: "InputError", code: "unknown-executor" });
  expect([await snapshot(root), (await project.status()).unfinished]).toEqual([before, []]);
  const waiting = await run("host");
  await expect(project.resume(waiting.run, { executor: name })).rejects.toMatchObject({ code: "unknown-executor" });
});

test.each([
  ["policy:\n  approval: guarded\n  filesytem: read-only\n", 3, /write filesystem/],
  ["polcy:\n  filesystem: read-only\n", 2, /write policy/],
  ["policy:\n  approval: never\n", 2, /manual, guarded, full/],
  ["limits:\n  turns: many\n", 2, /whole number/],
  ["fallback: acp:claude\n", 1, /provider\/model/],
  ["fallback: acme/m\n", 1, /`fallback`.*one of anthropic, openai, ollama/],
  ["providers:\n  anthropic:\n    headers:\n      a b: c\n", 4, /no HTTP header/],
  ["providers:\n  anthropic:\n    headers:\n      x-team: 小队\n", 4, /no HTTP header/],
  [`limits:\n  turns: \${TURNS:-\${MOST:-many}}\n`, 2, /cannot be "many"/],
  [`limits:\n  turns: \${TURNS}\n`, 2, /TURNS, which is not set/],
  [`fallback: openai/\${OPENAI_API_KEY}\n`, 1, /looks like a secret/],
])("points at the fault in %j", async (settings, line, words) => {
  const options = { files: { "stepwright.yaml": settings }, confirm: person(false).confirm };
  const { run, requests } = await withModel(inTurn(DRAFT), options);

  expect((await run()).error).toEqual({
    code: "bad-settings",
    file: "stepwright.yaml",
    line,
    message: expect.stringMatching(words),
  });
  expect(requests).toEqual([]);
});

test("exit code and status agree when step 2 fails, from run and from resume", async () => {
  let isBroken = true;
  const script = ({ prompt }) =>
    isBroken && prompt.includes("Draft part 2") ? failing(500, "Broken") : `Talk. ${DRAFT}`;
  const files = { "stepwright.yaml": `executor: \${WRITER:-openai/m}\nlimits:\n  retries: 0\n` };
  const { root, environment, requests } = await withModel(script, { files, steps: 3 });
  const atStep2 = { exit: 1, ...failure("provider-error", /Broken/), step: "steps/step-02-part.md" };

  const failed = await bmad(root, ["run", "plan", "--yolo"], environment);
  const again = await bmad(root, ["resume", failed.run], environment);
  const inText = await bmadText(root, ["resume", failed.run], environment);
  isBroken = false;
  const mended = await bmadText(root, ["resume", failed.run], environment);

  expect([failed, again]).toMatchObject([atStep2, atStep2]);
  expect(inText).toMatchObject({
    exit: 1,
    stderr: expect.stringMatching(/^error: openai\/m answered 500 \(Broken\).*\n$/),
  });
  expect(mended).toMatchObject({ exit: 0, stderr: "", stdout: expect.stringContaining("Talk.") });
  expect(requests.map(({ prompt }) => /Draft part (\d)/.exec(prompt)[1]).join("")).toBe("122223");
});
