import { readFile } from "node:fs/promises";
import { describe, expect, test } from "vitest";
import { cook, DOCUMENT, dinner, entry, follow } from "./support.ts";

const QUESTIONS = 'variable,type,value,description\ndish,choice,Purée|Pâté,"Which dish, then?"\n';
const METHODS = "_bmad/core/tasks/advanced-elicitation-methods.csv";
const METHOD_ROWS = 'category,method_name,description\nkitchen,Dégustation,"Taste it, twice"\n';
const STEP_FILES = {
  "workflow.md": entry(undefined, `outputFile: ${DOCUMENT}\ntemplate: ./template.md\n`),
  "customize.toml": '[workflow]\npersistent_facts = [\n  "The café has no oven.",\n]\n',
  "template.md": "---\nstepsCompleted: []\n---\n# Café menu\n",
  "ask.csv": QUESTIONS,
  "steps/step-01-soup.md":
    "---\nquestions: ../ask.csv\nnextStepFile: ./step-02-fish.md\n---\n# Soup\n\nServe {dish}.\n\n" +
    "[A] Advanced Elicitation [G] Good\n\n- IF G:\n  - load {nextStepFile}\n",
  "steps/step-02-fish.md": "# Fish à la carte\n\n```md\n# Sample\nLoad step-01-soup.md\n```\n\n[C] Continue\n",
};
const XML_FILES = {
  "workflow.yaml": `name: dinner\ndefault_output_file: ${DOCUMENT}\nvariables:\n  place: café\n`,
  "instructions.xml":
    '<workflow>\n  <step n="1" goal="Entrée">\n  <ask>Who comes to the {place}?</ask>\n' +
    "  <template-output>soup</template-output>\n  </step>\n</workflow>\n",
};
const BEGUN = "---\nstepsCompleted:\n  - step-01-soup\nlastStep: step-01-soup\n---\n# Café menu\n";

const FORMS = [
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
];
const LAYOUTS = [
  ["no final newline", (text) => text.trimEnd()],
  ["tabs", (text) => text.replace(/^ {2}(?=[<"]|- load)|(?<=^#+) /gm, "\t")],
  ["spaces at the ends of lines", (text) => text.replace(/(?<=.)$/gm, " ")],
];

/** What the person and the executor were asked, and the document's lines. */
async function outcome(files, replies, save = (text) => text, others = {}) {
  const saved = (texts) => Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, save(text)]));
  const { root, project } = await dinner(saved(files), saved(others));
  const { trail, requests, state } = await cook(project, replies);
  const written = state.outputs.length > 0 ? await readFile(`${root}/${DOCUMENT}`, "utf8") : "";
  const asked = [...requests, state.request ?? []].flat();
  const wordsOf = (text) => text.trim().split(/\s+/).join(" ");
  return {
    trail,
    status: state.status,
    asked: asked.map(({ prompt, options }) => [wordsOf(prompt), options]),
    document: written.split(/\r\n?|\n/).map(wordsOf),
    problems: (await project.validate(["dinner"])).problems,
  };
}

describe.each([
  ["step files", STEP_FILES, ["1", "G", "C"], "[12] soup [AG] fish [C]"],
  ["XML steps", XML_FILES, ["Ada", "C"], "[?] 1 [ACPY]"],
])("a workflow of %s", (_, files, replies, trail) => {
  test.each([...FORMS, ...LAYOUTS])("saved with %s runs as the clean one does", async (_, save) => {
    const clean = await outcome(files, replies);
    expect(clean).toMatchObject({ trail, status: "completed", problems: [] });
    expect(await outcome(files, replies, save)).toEqual(clean);
  });
});

test.each([
  ...FORMS,
  ["semicolons", (text) => text.replace(/,(?! )/g, ";")],
  ["tabs", (text) => text.replace(/,(?! )/g, "\t")],
  ["a separator line", (text) => `sep=;\n${text.replace(/,(?! )/g, ";")}`],
  ["a title and empty rows", (text) => `Kitchen notes,,\n,,\n\n${text},,\n`],
  ["capitals in the header", (text) => text.replace(/.*/, (header) => header.toUpperCase())],
])("questions and methods with %s are the same ones", async (_, save) => {
  const offered = (csv) =>
    outcome({ ...STEP_FILES, "ask.csv": csv(QUESTIONS) }, ["1", "A"], undefined, { [METHODS]: csv(METHOD_ROWS) });
  const clean = await offered((text) => text);
  expect(JSON.stringify(clean.asked.at(-1))).toContain("Dégustation");
  expect(await offered(save)).toEqual(clean);
});

test.each(FORMS)("a document with %s is found, resumed and written back so", async (_, save) => {
  const finished = async (begun) => {
    const { root, project } = await dinner(STEP_FILES, { [DOCUMENT]: begun });
    expect((await project.status()).unfinished).toMatchObject([{ document: DOCUMENT, step: "steps/step-02-fish.md" }]);
    const { trail } = await follow(project, await project.resume(DOCUMENT, { executor: "host" }), ["C"]);
    expect(trail).toBe("fish [C]");
    return readFile(`${root}/${DOCUMENT}`);
  };
  expect(await finished(save(BEGUN))).toEqual(Buffer.from(save(String(await finished(BEGUN)))));
});

test("a flag may be in capitals", async () => {
  const settings = `${XML_FILES["workflow.yaml"]}automatic: True\n`;
  expect((await outcome({ ...XML_FILES, "workflow.yaml": settings }, ["Ada"])).trail).toBe("[?] 1");
});

test("an entry in an unknown code page is refused for that reason, and not as missing", async () => {
  const { project } = await dinner({ "workflow.md": Buffer.from("# \xcd\xed\xb2\xcd\xb2\xcb\xb5\xa5\n", "latin1") });
  await expect(cook(project)).rejects.toMatchObject({ code: "encoding", file: "workflows/dinner/workflow.md" });
});

test("an empty step file ends the run with a warning", async () => {
  const { project } = await dinner({ ...STEP_FILES, "steps/step-01-soup.md": "" });
  expect((await cook(project)).state.warnings).toEqual([
    expect.stringContaining("step file is empty"),
    expect.stringContaining("(steps/step-02-fish.md) that no run reaches"),
  ]);
});
