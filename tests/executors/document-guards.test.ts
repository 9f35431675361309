import { describe, expect, test } from "vitest";
import { lay, read } from "../support/projects.ts";
import { calling, inTurn, PLAN, withModel } from "./support/setup.ts";

const files = { "plan/brief.md": "# Brief\n\n## Audience\n\nClerks.\n\n- FR12: Export.\n" };
const [REAL, MADE_UP] = ["plan/brief.md#Audience", "plan/brief.md#Pricing"];
const section = (source) => `## Users\n\nThey keep books.\n\nMost are clerks. [Source: ${source}]`;
const drafted = (text) => `<draft>${text}</draft>`;

describe("a citation in any workflow's document", () => {
  test.each([MADE_UP, "plan/nothing.md", "plan/brief.md#FR12, FR13"])(
    "%s is sent back once, and mended",
    async (source) => {
      const { root, run, requests } = await withModel(inTurn(drafted(section(source)), drafted(section(REAL))), {
        files,
      });

      expect(await run()).toMatchObject({ status: "completed", warnings: [] });

      expect(requests[1].prompt).toContain(`lead to no file or heading: ${source}.`);
      expect((await read(root, PLAN)).split("---\n\n")[1]).toBe(`${section(REAL)}\n`);
    },
  );

  test("that stays dead is flagged, and not sent back at later steps", async () => {
    const script = inTurn(drafted(section(MADE_UP)), drafted(section(MADE_UP)), drafted("## Next"));
    const { run, requests } = await withModel(script, { files, steps: 2 });

    expect((await run()).warnings).toEqual([`${PLAN} cites what is not there: ${MADE_UP}.`]);
    expect(requests).toHaveLength(3);
  });

  test("that was mended is sent back when a later step makes it up again", async () => {
    const again = (source) => drafted(`## Costs\n\nFew. [Source: ${source}]`);
    const script = inTurn(drafted(section(MADE_UP)), drafted(section(REAL)), again(MADE_UP), again(REAL));
    const { root, run } = await withModel(script, { files, steps: 2 });

    expect((await run()).warnings).toEqual([]);
    expect(await read(root, PLAN)).toContain(`Few. [Source: ${REAL}]`);
  });

  test.each([
    ["at the menu", ["Add a source"]],
    ["in elicitation", ["A", "1", "Y", "X"]],
  ])("is sent back from a revision made %s", async (_, said) => {
    const mended = section("plan.md#Users");
    const script = inTurn(drafted("## Users"), drafted(section(MADE_UP)), drafted(mended));
    const { project, run } = await withModel(script, { files });

    let state = await run("openai/m", { yolo: false });
    for (const text of said) state = await project.answer(state.run, state.request.id, { text });

    expect(state).toMatchObject({ request: { kind: "menu", draft: mended }, warnings: [] });
  });

  test.each([
    ["only the mended line", drafted(`Most are clerks. [Source: ${REAL}]`)],
    ["nothing", "I stand by it."],
  ])("loses no text to a repair that hands in %s", async (_, repair) => {
    const { root, run } = await withModel(inTurn(drafted(section(MADE_UP)), repair), { files });

    expect((await run()).warnings).toEqual([expect.stringContaining(MADE_UP)]);
    expect(await read(root, PLAN)).toContain(section(MADE_UP));
  });

  test("is mended in one slot, and the others stay", async () => {
    const form = {
      "workflows/form/workflow.yaml": "name: form\ndefault_output_file: out/form.md\ntemplate: ./template.md\n",
      "workflows/form/template.md": "{{who}}\n\n{{why}}\n",
      "workflows/form/instructions.xml":
        '<workflow><step n="1" goal="Fill"><template-output>who, why</template-output></step></workflow>',
    };
    const who = (source) => `<slot name="who">Clerks [Source: ${source}]</slot>`;
    const script = inTurn(`${who(MADE_UP)}<slot name="why">Books</slot>`, who(REAL));
    const { root, project } = await withModel(script, { files: { ...files, ...form } });

    expect((await project.run("form", { executor: "openai/m", yolo: true })).warnings).toEqual([]);
    expect(await read(root, "out/form.md")).toBe(`Clerks [Source: ${REAL}]\n\nBooks\n`);
  });

  test("is sent back though the model wrote it with its own tools", async () => {
    const edit = (old_text, new_text) => calling("edit_file", { path: PLAN, old_text, new_text });
    const script = inTurn(drafted("## One"), edit("## One", section(MADE_UP)), "Done.", edit(MADE_UP, REAL), "Done.");
    const { root, run } = await withModel(script, { files, steps: 2 });

    expect(await run()).toMatchObject({ status: "completed", warnings: [] });
    expect(await read(root, PLAN)).toContain(section(REAL));
  });

  test("costs no request where a reader would find it, or code cannot tell", async () => {
    const sources = [
      ...["brief.md#audience", "`plan/brief.md`", "plan/brief.md#FR12", "plan/brief.md#L3-L5", "plan.md#Users"],
      ...["brief.md#Audience, FR12", "brief.md#Brief > FR12", "brief.md#FR12 (line 7)", "brief.md#FR12; plan.md#Users"],
      ...["Gartner 2024", "https://example.com/a.md#B", "example.com/a.md", "../elsewhere.md#A", "credentials.json#a"],
    ];
    const text = `## Users\n\n${sources.map((source) => `[Source: ${source}]`).join("\n")}`;
    const { run, requests } = await withModel(inTurn(drafted(text)), { files });

    expect((await run()).warnings).toEqual([]);
    expect(requests).toHaveLength(1);
  });

  test.each([
    ["host", "work", []],
    ["none", "menu", [expect.stringContaining(MADE_UP)]],
  ])("from %s leads to a request for %s", async (executor, kind, warnings) => {
    const { project, run } = await withModel(inTurn(""), { files });
    const first = await run(executor, { yolo: false });

    const state = await project.answer(first.run, first.request.id, { text: "", content: section(MADE_UP) });

    expect(state).toMatchObject({ request: { kind }, warnings });
  });

  test("that the person has added is left alone", async () => {
    const { root, project, run, requests } = await withModel(inTurn(drafted("## Part")), { files, steps: 3 });
    const accept = (state) => project.answer(state.run, state.request.id, { text: "C" });
    const waiting = await accept(await run("openai/m", { yolo: false }));
    await lay(root, { [PLAN]: `${await read(root, PLAN)}\nMine. [Source: ${MADE_UP}]\n` });

    expect((await accept(waiting)).warnings).toEqual([]);
    expect(requests).toHaveLength(3);
  });
});

test("lastStep and inputDocuments are right at the next menu, whatever the model did to them", async () => {
  const edit = (old_text, new_text) => calling("edit_file", { path: PLAN, old_text, new_text });
  const script = inTurn(
    `${drafted("## One")}<frontmatter>{"inputDocuments": ["plan/brief.md"]}</frontmatter>`,
    edit("lastStep: step-01-part", "lastStep: step-09"),
    edit("plan/brief.md", "made-up.md, notes.md"),
    drafted("## Two"),
  );
  const { root, run, project } = await withModel(script, { files: { ...files, "notes.md": "Read.\n" }, steps: 2 });
  const first = await run("openai/m", { yolo: false });

  const { run: id } = await project.answer(first.run, first.request.id, { text: "C" });

  expect((await project.log(id)).filter(({ type, error }) => type === "tool" && !error)).toHaveLength(2);
  expect(await read(root, PLAN)).toBe(
    "---\nstepsCompleted: [step-01-part]\nlastStep: step-01-part\ninputDocuments: [notes.md, plan/brief.md]\n---\n\n## One\n",
  );
});

describe("a line that leaves the tracker", () => {
  const TRACKER = "impl/sprint-status.yaml";
  const [whole, less] = [
    "development_status:\n  epic-1: done\n  1-1-a: done\n",
    "development_status:\n  epic-1: done\n",
  ];

  test.each([
    ["in a revision is asked about", ["Shorter", less, "Done."], ["K", "R"]],
    ["in elicitation is asked about", ["A", "1", less, "Done.", "X"], ["K", "R"]],
    ["by the person's hand, before they ask for a revision, is not", [less, "Shorter", "Done."], ["A", "P", "C"]],
  ])("%s", async (_, moves, keys) => {
    const { root, project, run } = await withModel(inTurn(""), { files: { [TRACKER]: whole } });

    let state = await run("host", { yolo: false });
    for (const text of ["Drafted.", ...moves]) {
      if (text === less) await lay(root, { [TRACKER]: less });
      else state = await project.answer(state.run, state.request.id, { text });
    }

    expect(state.request.options.map(({ key }) => key)).toEqual(keys);
  });
});

describe("the inputs of a document begun elsewhere", () => {
  const begun = (inputs) => `---\nstepsCompleted: [step-01-part]\ninputDocuments:${inputs}\nby: me\n---\n\n## One\n`;
  async function atWork(text) {
    const { root, project } = await withModel(inTurn(""), { files: { ...files, [PLAN]: text }, steps: 2 });
    let state = await project.resume(PLAN, { executor: "host" });
    const say = async (words) => {
      state = await project.answer(state.run, state.request.id, { text: words });
    };
    return { root, say };
  }

  test.each([
    ["\n  # Mine\n  - path: a.md\n    type: brief@\n  - 'b.md' # Old", "\n  - no.md # Read"],
    ["\r\n  - a.md # Old@", "\r\n  - no.md\r\n  - none.md"],
    [" ['a.md'@, {path: b.md}] # Old", ", no.md"],
    [" ['a.md'@]", ", no.md, none.md"],
    [" [@'a.md']", "no.md, "],
    ["\n  [\n    'a.md', # Old@\n  ]", "\n    'no.md',"],
  ])("keep their form %j when a made-up one is taken out", async (inputs, madeUp) => {
    const text = (added) => begun(inputs.replace("@", added)).replace(/\r?\n/g, inputs.includes("\r") ? "\r\n" : "\n");
    const { root, say } = await atWork(text(""));
    await lay(root, { [PLAN]: text(madeUp) });

    await say("Drafted.");

    expect(await read(root, PLAN)).toBe(text(""));
  });

  test("stay as the person has changed them at a menu, through the next piece of work", async () => {
    const { root, say } = await atWork(begun(" [plan/brief.md]"));
    await say("Drafted.");
    await lay(root, { [PLAN]: begun(" [Interview with Dana]") });
    await say("Shorter");
    await lay(root, { [PLAN]: begun(" [Interview with Dana, no.md]") });

    await say("Done.");

    expect(await read(root, PLAN)).toBe(begun(" [Interview with Dana]"));
  });
});
