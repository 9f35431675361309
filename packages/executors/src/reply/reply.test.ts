import fc from "fast-check";
import { expect, test } from "vitest";
import { optionIn } from "./options.ts";
import { TagReader } from "./tags.ts";

function read(pieces) {
  let streamed = "";
  const reader = new TagReader((text) => {
    streamed += text;
  });
  for (const piece of pieces) reader.push(piece);
  return { ...reader.end(), streamed };
}

test("reads the same reply wherever the stream is cut", () => {
  const text = `<think>Hm, <draft>no</draft></think>I use \`<draft>\` as x < y. <DRAFT replace="true">
  code <ask>kept</ask> and \`</draft>\`
\`\`\`</draft><slot name="{{goal}}">Win</slot><set name=size>3</set>
<frontmatter>owner: Dev</frontmatter><next>yes</next><ask>Fine?</ask>`;
  const expected = {
    talk: "I use `<draft>` as x < y.",
    streamed: "I use `<draft>` as x < y. \n",
    question: "Fine?",
    fields: {
      content: "  code <ask>kept</ask> and `</draft>`\n```",
      replace: true,
      slots: { goal: "Win" },
      set: { size: "3" },
      frontmatter: { owner: "Dev" },
      next: "yes",
    },
  };
  const holds = (cuts) => {
    const edges = [0, ...cuts.sort((a, b) => a - b)];
    expect(read(edges.map((edge, index) => text.slice(edge, edges[index + 1])))).toEqual(expected);
  };

  expect(read([...text])).toEqual(expected);
  fc.assert(fc.property(fc.array(fc.nat(text.length), { maxLength: 60 }), holds), { seed: 1 });
});

test.each(["<draft>Half", "<set>3</set>", "<frontmatter>{oops</frontmatter>"])("finds fault with %s", (text) =>
  expect(read([text])).toMatchObject({ fault: expect.any(String), streamed: "" }),
);

const options = (...keys) => keys.map((key) => ({ key, label: `Label ${key}` }));
const [YES_NO, MENU, STEPS] = [
  options("yes", "no"),
  options("A", "P", "C"),
  options("steps/step-02.md", "steps/step-01b.md"),
];

test.each([
  ["No.", YES_NO, "no"],
  ["Yes, since there is no PRD yet.", YES_NO, "yes"],
  ["There is no PRD.\n\n**yes**", YES_NO, "yes"],
  ['{"text": "no"}', YES_NO, "no"],
  ["No document is missing, so the answer is yes.", YES_NO, "yes"],
  ["There is no way to tell.", YES_NO, undefined],
  ["No-one can say.", YES_NO, undefined],
  ["A good draft, so I choose C.", MENU, "C"],
  ["I would pick a quieter way: [P].", MENU, "P"],
  ["Either [A] or [C].", MENU, undefined],
  ["Label C", MENU, "C"],
  ["We should go on to step-01b now.", STEPS, "steps/step-01b.md"],
])("reads %j", (reply, offered, key) => expect(optionIn(reply, offered)?.key).toBe(key));

test.each(["No key. <halt/>", "No key. <halt></halt>", '<halt reason="No key" />'])(
  "%j is not taken for plain talk",
  (text) => {
    expect(read([text]).fault).toContain("<halt>");
  },
);
