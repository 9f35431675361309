import { expect, test } from "vitest";
import { nameOf } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { FLAGS } from "./flags.ts";
import { helpOn, overview } from "./help.ts";

test("the command reference is the help", async () => {
  const fenced = (text) => `\`\`\`text\n${text}\`\`\``;
  const reference = [
    "# Commands",
    "This is what `--help` prints. `npx vitest run help.test --update` writes it again.",
    fenced(overview(110)),
    ...COMMANDS.flatMap((spec) => [`## ${nameOf(spec)}`, fenced(helpOn(spec, 110))]),
  ];
  await expect(`${reference.join("\n\n")}\n`).toMatchFileSnapshot("../../../docs/commands.md");
});

test.each([60, 120])("every page of help fits %i columns", (width) => {
  const lines = [overview(width), ...COMMANDS.map((spec) => helpOn(spec, width))].join("\n").split("\n");
  expect(lines.filter((line) => line.length > width)).toEqual([]);
});

test("every flag is in some command's help", () => {
  const listed = ["C", "json", ...COMMANDS.flatMap(({ flags = [] }) => flags)];
  expect(Object.keys(FLAGS).filter((flag) => !listed.includes(flag))).toEqual([]);
});
