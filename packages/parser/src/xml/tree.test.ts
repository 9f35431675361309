import fc from "fast-check";
import { expect, test } from "vitest";
import { compileXmlSteps } from "./compile.ts";
import { hasXmlSteps } from "./detect.ts";
import { parseTree } from "./tree.ts";

const shape = (nodes) =>
  nodes.map((node) => (node.children ? `${node.name}[${shape(node.children)}]` : node.text.trim())).join("");

test.each([
  ["a bare <", "<action>x < 5 then go</action><ask>b</ask>", "action[x < 5 then go]ask[b]", 1],
  ["a bare &", "<action>\nQ&A</action>", "action[Q&A]", 2],
  ["a placeholder", "<action>Use <name> here</action><ask>b</ask>", "action[Use <name> here]ask[b]", 1],
  ["an open action", '<step n="1">\n<action>a\n<action>b</action></step>', "step[action[a]action[b]]", 2],
  ["an open step", '<step n="1">a\n<step n="2">b</step>', "step[a]step[b]", 1],
  [
    "an open check",
    '<check if="a">a\n  <check if="b">b</check>\n<check if="c">c</check>',
    "check[acheck[b]]check[c]",
    1,
  ],
  ["a stray closing tag", '<step n="1">a\n</check>b</step>', "step[a\nb]", 2],
  ["a file that is cut off", '\n<step n="1">the last words', "step[the last words]", 2],
])("repairs %s, with a warning", (_, text, expected, line) => {
  const { nodes, problems } = parseTree(text, "w.xml");
  expect(shape(nodes)).toBe(expected);
  expect(problems).toMatchObject([{ severity: "warning", code: "bad-xml", file: "w.xml", line }]);
});

test.each([
  ['if="x == "yes""', 'x == "yes"'],
  ['if="n < 1"', "n < 1"],
  ['if="n > 1', "n > 1"],
  ["if=ready", "ready"],
  ['if="a" if="b"', "a AND b"],
])("repairs the attribute %s", (attribute, value) => {
  const { nodes, problems } = parseTree(`<check ${attribute}>a</check><ask if="b">b</ask>`, "w.xml");
  expect(nodes).toMatchObject([{ attributes: { if: value } }, { name: "ask" }]);
  expect(problems).toHaveLength(1);
});

test("code is text, and needs no repair", () => {
  const code = "`<ask>` and\n```xml\n<check if='a'>&lt; &\n```\n";
  const { nodes, problems } = parseTree(`<action>${code}<![CDATA[<b>]]></action>`, "w.xml");
  expect(nodes).toMatchObject([{ children: [{ text: `${code}<b>` }] }]);
  expect(problems).toEqual([]);
});

test("fences that share a line with their tags swallow nothing", () => {
  const output = "<output>```sh\nls\n```</output>\n";
  const { nodes } = parseTree(`${output}<ask>a</ask>\n${output}`, "w.xml");
  expect(nodes.flatMap((node) => (node.kind === "element" ? node.name : []))).toEqual(["output", "ask", "output"]);
});

test("declared entities stay as they are written", () => {
  const text = '<!DOCTYPE w [<!ENTITY big "&big;&big;">]><action>&big; &amp;lt; &gt; 007</action>';
  expect(parseTree(text, "w.xml").nodes.at(-1)).toMatchObject({ children: [{ text: "&big; &lt; > 007" }] });
});

test("refuses deep nesting, with the line", () => {
  const text = `${'<check if="a">\n'.repeat(5000)}${"</check>".repeat(5000)}`;
  expect(() => parseTree(text, "w.xml")).toThrow(expect.objectContaining({ code: "xml-too-deep", line: 41 }));
});

test.each([
  ['# Title\r\n<step\r\n  goal="Go" n="1">a</step>', true],
  ['<step n="1">never closed', true],
  ['```xml\n<step n="1">a</step>\n```', false],
  ['Write `<step n="1">a</step>` for a step.', false],
  ['Each <step n="1"> is a step.', false],
  ['<!--\n<step n="1">a</step>\n-->', false],
  ["<step>a</step>", false],
])("hasXmlSteps(%j) is %s", (text, expected) => expect(hasXmlSteps(text)).toBe(expected));

test("no word is lost, and every jump lands, however the markup is broken", () => {
  const names = ["step", "check", "action", "ask", "output", "critical", "workflow", "other", "constructor"];
  const piece = fc.constantFrom(
    ...names.flatMap((name) => [`<${name}>`, `</${name}>`]),
    ...['<step n="1">', '<step n="2" optional="true">', '<check if="a < b">', '<check if="else">', '<action if="x>'],
    ...['<goto step="2"/>', "< ", "&", ">", '"', "`", "\n```\n", "\r\n", "<![CDATA[", "]]>", "<!-", "<__proto__>"],
  );
  const property = fc.property(fc.array(piece, { maxLength: 30, size: "max" }), (pieces) => {
    const text = pieces.map((markup, index) => `${markup} word${index}. `).join("");
    const { program, guidance } = compileXmlSteps(text, "w.xml", { automatic: false });
    const compiled = JSON.stringify([program, guidance]);
    for (const index of pieces.keys()) expect(compiled).toMatch(new RegExp(`word${index}\\b`));
    expect(compiled).not.toMatch(/"(?:to|otherwise|after|done)":-1/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
