import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, tempProject } from "../support/projects.ts";
import { HOUSE, knowledge, model, rest, tool } from "./aml-support.ts";

const SECRET = "Xk29dmQp71LzWvB8nn40Tq";
const SHOP = "https://shop.example.com";
const DOCS = { "docs/wiki/a.md": "# Bread\n" };
const GOOD = {
  ...model("house", HOUSE),
  ...tool("shop", "action", rest(SHOP, "POST /orders/{order}")),
  ...knowledge("wiki"),
};

const validate = async (files, named = []) =>
  (await openProject(await tempProject({ ...CONFIG, ...DOCS, ...files }))).validate(named);
const edited = (file, from, to) => ({ ...GOOD, [file]: GOOD[file].replace(from, to) });
const [MODEL, TOOL, KB] = Object.keys(GOOD);

test("sound definitions pass, in any line ends, and other programs' files are let be", async () => {
  const files = {
    ...GOOD,
    [TOOL]: `\ufeff${GOOD[TOOL].replaceAll("\n", "\r\n")}`,
    "knowledge/cards.kb.md": "# Cards\n",
  };

  expect(await validate(files)).toMatchObject({ definitions: [MODEL, TOOL, KB], problems: [] });
  expect(await validate(files, [TOOL])).toMatchObject({ definitions: [TOOL], workflows: [], agents: [] });
});

test.each([
  [MODEL, '"1.2"', '"2.0"', 2, "AML 2.0"],
  [MODEL, "model_id: house", "model_id: home", 3, "not the file's name"],
  [MODEL, "1.0.0", "one", 4, "semantic version"],
  [MODEL, "active", "draft", 5, 'cannot be "draft"'],
  [MODEL, "source: env", "source: aws_secrets_manager", 13, "source aws_secrets_manager is not supported"],
  [MODEL, "type: openai", "type: litellm", 13, "`base_url` is missing"],
  [MODEL, "capabilities:", "defaults: { top_p: 3 }\ncapabilities:", 14, "out of range"],
  [MODEL, "provider:", "provider: &p\n  again: *p", 1, "its own anchor"],
  [TOOL, "type: rest-api", "type: database", 12, "transport database is not supported"],
  [TOOL, "type: action", "type: function", 11, "type function is not supported"],
  [TOOL, "scheme: none", "scheme: oauth2", 12, "scheme oauth2 is not supported"],
  [TOOL, "{order}", "{id}", 12, "No input fills {id}"],
  [TOOL, "  owner: us\n", "", 6, "`owner` is missing"],
  [TOOL, "status: active", "status: active: yes", 5, "cannot be read"],
  [KB, "document_set", "vector_store", 11, "source vector_store is not supported"],
  [KB, "docs/wiki", "s3://bucket", 11, "s3: is not supported"],
  [KB, "docs/wiki", "../elsewhere", 11, "outside the project"],
  [KB, "docs/wiki", "docs/none", 11, "no Markdown or text"],
  [
    KB,
    "retrieval:",
    "freshness: { on_stale: fallback, fallback_kb: web }\nretrieval:",
    14,
    "no other knowledge base web",
  ],
])("%s with %s as %s is an error", async (file, from, to, line, message) => {
  const { problems } = await validate(edited(file, from, to));

  expect(problems).toMatchObject([
    { severity: "error", file, line, message: expect.stringContaining(message), remedy: expect.stringMatching(/\w/) },
  ]);
});

test.each([
  [MODEL, /capabilities.*/, "", "no `capabilities`"],
  [TOOL, ", side_effects: [it is noted]", "", "no `side_effects`"],
  [KB, "keyword", "semantic", "not semantic"],
  [KB, "[product]", "[pricing]", "goes out of date"],
])("%s with %s as %s is a warning", async (file, from, to, message) => {
  expect((await validate(edited(file, from, to))).problems).toMatchObject([
    { severity: "warning", file, message: expect.stringContaining(message) },
  ]);
});

test.each([
  [MODEL, "model: qwen3", `model: qwen3, api_key: ${SECRET}`],
  [MODEL, "HOUSE_PASS_PHRASE", `sk-${SECRET}`],
  [TOOL, "scheme: none", `scheme: bearer-token, token: ${SECRET}`],
  [TOOL, "https://", `https://me:${SECRET}@`],
])("a secret in %s (%s) is an error, and is not shown", async (file, from, to) => {
  const { problems } = await validate(edited(file, from, to));

  expect(problems).toContainEqual(expect.objectContaining({ severity: "error", code: "literal-secret", file }));
  expect(JSON.stringify(problems)).not.toContain(SECRET);
});

test("a disabled model is an error only where it is used", async () => {
  const files = model("house", HOUSE, undefined, "disabled");

  expect((await validate(files)).problems).toEqual([]);
  expect((await validate({ ...files, "stepwright.yaml": "version: 1\nexecutor: house\n" })).problems).toMatchObject([
    { severity: "error", code: "disabled", file: "stepwright.yaml", line: 2 },
  ]);
});
