import { describe, expect, test } from "vitest";
import { lay, read } from "../support/projects.ts";
import { calling, inTurn, PLAN, withModel } from "./support/setup.ts";

const files = { "plan/brief.md": "# Brief\n\n## Audience\n\nClerks.\n\n- FR12: Export.\n" };
const [REAL, MADE_UP] = ["plan/brief.md#Audience", "plan/brief.md#Pricing"];
const section = (source) => `## Users\n\nThey keep books.\n\nMost are clerks. [Source: ${source}]`;
const drafted = (text) => `<draft>${text}</draft>`;

describe("a citation in any workflow's document", () => {
  test.each([MADE_UP, "plan/nothing.md"])("%s is sent back once, and mended", async (source) => {
    const { root, run, requests } = await withModel(inTurn(drafted(section(source)), drafted(section(REAL))), {
      files,
    });

    expect(await run()).toMatchObject({ status: "completed", warnings: [] });

    expect(requests[1].prompt).toContain(`lead to no file or heading: ${source}.`);
    expect((await read(root, PLAN)).split("---\n\n")[1]).toBe(`${section(REAL)}\n`);
  });

  test("that stays dead is flagged, and not sent back at later steps", async () => {
    const script = inTurn(drafted(section(MADE_UP)), drafted(section(MADE_UP)), drafted("## Next"));
    const { run, requests } = await withModel(script, { files, steps: 2 });

    expect((await run()).warnings).toEqual([`${PLAN} cites what is not there: ${MADE_UP}.`]);
    expect(requests).toHaveLength(3);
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
