import { describe, expect, test } from "vitest";
import { read } from "../support/projects.ts";
import { calling, failing, inTurn, KEY, PLAN, person, withModel } from "./support/setup.ts";

const SETTINGS = `providers:
  local:
    base_url: \${MOCK_URL:-unset}
  responses:
    base_url: \${MOCK_URL}
    protocol: openai-responses
    api_key: \${OPENAI_API_KEY}
  unused:
    base_url: \${NOT_SET}
`;
const everyProvider = { files: { "stepwright.yaml": SETTINGS }, confirm: person(false).confirm };
const streamed = (events) => events.flatMap((event) => (event.type === "text" ? event.text : [])).join("");

describe.each([
  ["anthropic/m", "/v1/messages", true],
  ["openai/m", "/v1/chat/completions", true],
  ["responses/m", "/v1/responses", true],
  ["ollama/m:8b", "/v1/chat/completions", false],
  ["local/org/m", "/v1/chat/completions", false],
])("%s", (executor, path, getsKey) => {
  test("reads a file with a tool and hands in a draft", async () => {
    const script = inTurn(
      { content: "Let me look.", ...calling("read_file", { path: "notes.md", start_line: 2, end_line: null }) },
      calling("hand_in", {
        text: "Drafted.",
        content: "## Part 1\n\nFrom the notes.",
        frontmatter: { reviewed: true },
      }),
    );
    const files = { ...everyProvider.files, "notes.md": "one\ntwo\n" };
    const { root, run, requests, events } = await withModel(script, { ...everyProvider, files });

    expect(await run(executor)).toMatchObject({ status: "completed", messages: ["Drafted."], outputs: [PLAN] });
    expect(await read(root, PLAN)).toMatch(/reviewed: true.*## Part 1\n\nFrom the notes\.\n$/s);
    expect(requests.map((request) => request.path)).toEqual([path, path]);
    expect(requests[0].body).toMatchObject({ stream: true, model: executor.replace(/^\w+\//, "") });
    expect(requests[1].last).toBe("two");
    expect(JSON.stringify(requests[0].headers).includes(KEY)).toBe(getsKey);
    expect(events).toContainEqual(
      expect.objectContaining({ type: "tool", name: "read_file", input: "notes.md", output: "two" }),
    );
    expect(events.filter(({ type, inputTokens }) => type === "usage" && inputTokens > 0)).toHaveLength(2);
  });

  test("takes a tagged draft, and streams only the talk", async () => {
    const reply = "Here is the first part.\n<draft>\n## Part 1\n\nBody.\n</draft>\nTell me more.";
    const { root, run, events } = await withModel(inTurn(reply), everyProvider);

    expect((await run(executor)).status).toBe("completed");
    expect(await read(root, PLAN)).toMatch(/---\n\n## Part 1\n\nBody\.\n$/);
    expect(streamed(events)).toBe("Here is the first part.\n\nTell me more.");
    expect(events.filter(({ type }) => type === "text").length).toBeGreaterThan(2);
  });

  test.each([
    ["is cut off at the length limit", { finishReason: "length" }, "length-limit"],
    ["breaks off", { cut: (stream) => stream.split("\n\n").slice(0, 9).join("\n\n").concat("\n\n") }, "stream-dropped"],
  ])("saves nothing of a reply that %s", async (_, how, code) => {
    const cutShort = { content: `<draft>## Half</draft> ${"and so on ".repeat(20)}`, ...how };
    const files = { "stepwright.yaml": `${SETTINGS}limits:\n  retries: 0\n` };
    const { root, run, project } = await withModel(inTurn(cutShort, "<draft>## Whole</draft>"), {
      ...everyProvider,
      files,
    });

    const failed = await run(executor);

    expect(failed).toMatchObject({ status: "failed", error: { code }, outputs: [] });
    expect((await project.resume(failed.run)).status).toBe("completed");
    expect(await read(root, PLAN)).toMatch(/---\n\n## Whole\n$/);
  });
});

test("marks the stable part of the prompt for the cache, and reports cached tokens", async () => {
  const cut = (stream) => stream.replace('"usage":{', '"usage":{"cache_read_input_tokens":900,');
  const { run, requests, events } = await withModel(inTurn({ content: "<draft>Text.</draft>", cut }), { steps: 2 });

  await run();

  const [first, second] = requests.map(({ body }) => body.messages[0].content);
  expect(first[0]).toEqual({ ...second[0], cache_control: { type: "ephemeral" } });
  expect(first[0].text).toContain("You are a planner.");
  const marked = (parts) => parts.filter((part) => part.cache_control).map(({ text }) => text);
  expect(marked(first).slice(1)).toEqual([expect.stringContaining("part 1")]);
  expect(marked(second).slice(1)).toEqual([expect.stringMatching(/Text\.$/), expect.stringContaining("part 2")]);
  expect(events.find(({ type }) => type === "usage")).toMatchObject({ model: "anthropic/m", cachedTokens: 900 });
});

test.each([
  ["a tool", calling("ask_person", { question: "For whom?" })],
  ["a tag", "<ask>For whom?</ask>"],
  ["plain words", "For whom?"],
])("asks the person with %s, and goes on with their reply", async (_, question) => {
  const { run, project, requests } = await withModel(inTurn(question, "<draft>For clerks.</draft>"));

  const asking = await run("openai/m", { yolo: false });
  const menu = await project.answer(asking.run, asking.request.id, { text: "Clerks" });

  expect(asking.request).toMatchObject({ kind: "ask", for: "person", text: "For whom?" });
  expect(requests[1].prompt).toMatch(/For whom\?.*Clerks/s);
  expect(menu.request).toMatchObject({ kind: "menu", draft: "For clerks." });
});

test("lists, searches, fetches a section, writes, edits and sets a variable", async () => {
  const script = inTurn(
    calling("list_files", { glob: "*.txt" }),
    calling("search_files", { pattern: "^ALPHA", path: "docs" }),
    calling("read_section", { path: "docs/a.md", heading: "## Second" }),
    calling("write_file", { path: "docs/new.md", content: "New\n" }),
    calling("edit_file", { path: "docs/b.txt", old_text: "alpha\nbeta", new_text: "$& gamma\ndelta" }),
    calling("edit_file", { path: "docs/a.md", old_text: "##", new_text: "#" }),
    calling("read_file", { file: "docs/a.md" }),
    calling("search_files", { pattern: "(a+)+$", path: "slow.md" }),
    calling("set_variable", { name: "audience", value: ["clerks", "owners"] }),
    calling("hand_in", { content: "Done." }),
  );
  const files = {
    "docs/a.md": "## First\n1\n## Second\n2\n## Third\n",
    "docs/b.txt": "alpha\r\nbeta\r\nend\r\n",
    "node_modules/x/c.txt": "",
    "slow.md": `${"a".repeat(60)}!`,
  };
  const { root, run, requests } = await withModel(script, { files, steps: 2 });

  expect((await run()).outputs).toEqual(["docs/new.md", "docs/b.txt", PLAN]);
  expect(requests.slice(1, 9).map(({ last }) => last)).toEqual([
    "docs/b.txt",
    "docs/b.txt:1: alpha",
    "## Second\n2",
    "Written.",
    "Written.",
    expect.stringContaining("occurs 3 times"),
    expect.stringContaining("The arguments are wrong"),
    expect.stringContaining("takes too long"),
  ]);
  expect(await read(root, "docs/b.txt")).toBe("$& gamma\r\ndelta\r\nend\r\n");
  expect(requests.at(-1).prompt).toContain("clerks\nowners");
});

test("tells a model of a call whose arguments are no JSON", async () => {
  const cut = (stream) => stream.replace('"arguments":"{', '"arguments":"{{');
  const { run, requests } = await withModel(
    inTurn({ ...calling("hand_in", { content: "x" }), cut }, "<draft>y</draft>"),
  );

  expect((await run("openai/m")).status).toBe("completed");
  expect(requests[1].body.messages.map(({ role }) => role)).toEqual(["user", "assistant", "tool"]);
  expect(requests[1].last).toContain("The arguments are wrong");
});

test("does without tools when the model refuses them", async () => {
  const script = ({ tools }) => (tools.length > 0 ? failing(400, "m does not support tools") : "<draft>Plain.</draft>");
  const { root, run, requests } = await withModel(script, { steps: 2 });

  expect(await run("ollama/m")).toMatchObject({ status: "completed", warnings: [expect.stringContaining("no tools")] });
  expect(await read(root, PLAN)).toContain("Plain.");
  expect(requests).toHaveLength(3);
});

test("sends an unclosed draft back, and fails when it does not come whole", async () => {
  const { run, requests } = await withModel(inTurn("<draft>## Half", "Sorry about that."));

  expect(await run()).toMatchObject({ status: "failed", error: { code: "bad-reply" }, outputs: [] });
  expect(requests[1].last).toContain("<draft> is never closed");
});

describe("a decision", () => {
  const files = {
    "workflows/plan/workflow.md": `---\nname: plan\n---\n<workflow><step n="1" goal="Judge">
<check if="the idea is sound"><output>Sound.</output><action>HALT</action></check><output>Unsound.</output></step></workflow>`,
  };

  test("is read out of a wordy reply, at the second try", async () => {
    const script = inTurn("It could be yes or no, really.", "Having thought it over, my answer is **no**, sadly.");
    const { run, requests } = await withModel(script, { files });

    expect(await run("openai/m", { yolo: false })).toMatchObject({ status: "completed", messages: ["Unsound."] });
    expect(requests[1].last).toContain("yes, no");
    expect(requests[0].tools).not.toContain("write_file");
  });

  test("is never guessed", async () => {
    const { run, requests } = await withModel(inTurn("There is no telling."), { files });

    expect(await run("openai/m", { yolo: false })).toMatchObject({ status: "failed", error: { code: "bad-reply" } });
    expect(requests).toHaveLength(2);
  });
});

describe("tasks done apart", () => {
  const files = {
    "workflows/plan/workflow.md": "---\nname: plan\n---\nRead fully and follow `./steps/step-01-part.md`.\n",
    "workflows/plan/steps/step-01-part.md": "---\nrun: review\n---\n# Step 1: Review\n",
  };
  const review = async (run) => {
    const tasks = ["none", "read"].map((access) => ({ text: `Review with ${access}`, access }));
    run.tell((await run.workApart(tasks)).map((answer) => answer.failure ?? answer.text).join("|"));
  };

  test("run at once, each with only the tools of its access", async () => {
    let bothCame = () => {};
    const together = new Promise((resolve) => {
      bothCame = resolve;
    });
    const script = async ({ isFollowUp, last }, index) => {
      if (index === 1) bothCame();
      await together;
      return isFollowUp ? `<draft>${last.slice(0, 7)}` : calling("write_file", { path: "x.md", content: "x" });
    };
    const { run, requests } = await withModel(script, { files, actions: { review } });

    expect(await run("openai/m")).toMatchObject({ messages: ["<draft>Refused|<draft>Refused"], outputs: [] });
    expect(Object.fromEntries(requests.map(({ prompt, tools }) => [prompt, tools]))).toEqual({
      "Review with none": [],
      "Review with read": ["read_file", "read_section", "list_files", "search_files"],
    });
  });

  test("fail the run when the key is missing", async () => {
    const { run } = await withModel(inTurn("Fine."), { files, actions: { review }, env: { OPENAI_API_KEY: "" } });

    expect(await run("openai/m")).toMatchObject({ status: "failed", error: { code: "missing-key" } });
  });
});
