import { expect, test } from "vitest";
import { readAction } from "./actions.ts";

const halt = (text) => ({ kind: "halt", text });
const goto = (target) => ({ kind: "goto", target });
const when = (condition, ...body) => ({ kind: "if", condition, body });
const work = { kind: "work" };
const ask = { kind: "ask" };

test.each([
  ["HALT", [halt("")]],
  ["HALT - If you need more, add an epic", [halt("If you need more, add an epic")]],
  ['HALT with error: "Too short"', [halt("Too short")]],
  ["HALT if the build is red", [when("the build is red", halt(""))]],
  ["If the build is red, HALT", [when("the build is red", halt(""))]],
  ["List the faults and HALT", [{ kind: "work", text: "List the faults" }, halt("")]],
  ["HALT and ask which one to keep", [work, ask]],
  ["HALT and wait for the user's reply", [{ kind: "ask", text: "Your reply?" }]],
  ["WAIT for {user_name} to give their view", [{ kind: "ask", text: "Please give your view." }]],
  ["GOTO step 2a", [goto("2a")]],
  ["Jump to Step 0.5.", [goto("0.5")]],
  ["Return to Step 4 menu (pick again)", [goto("4")]],
  ["Go to step 3 unless it is done", [when("NOT (it is done)", goto("3"))]],
  ["Save the list, then go to step 3", [work, goto("3")]],
  ["Go back to step 1 and widen the search", [work, goto("1")]],
  ["After the scan completes, continue to Step 4", [{ ...goto("4"), gentle: true }]],
  ["Exit workflow", [{ kind: "end" }]],
  ["Return to caller", [{ kind: "end" }]],
  ["Read fully and follow: ./scan-workflow.md", [{ kind: "call", target: "./scan-workflow.md" }]],
  ["Read and follow `./discover-inputs.md` to load the inputs", [{ kind: "discover" }]],
  ["Run: `python3 resolve_customization.py --key workflow.on_complete`", []],
  ["Set ready = true", [{ kind: "set", name: "ready", value: "true" }]],
  ['Set {{id}} = "{{epic}}.{{story}}"', [{ kind: "set", name: "id", value: "{{epic}}.{{story}}" }]],
  ["Set {{items}} to empty", [{ kind: "set", name: "items", value: "" }]],
])("%s", (text, blocks) => expect(readAction(text, 1)).toMatchObject(blocks));

test.each([
  "Do not HALT for warnings",
  "HALT conditions are listed below",
  "Ask the user to explain, or HALT",
  "If it fails, log it and HALT",
  "STOP and fix the tests",
  "Wait for the build to finish",
  "Go to step 3 or step 4, as fits",
  "Go to step 2 of the checklist",
  "Parse it as in Step 2",
  "Return to the list",
  "Read fully and follow: checklist.md",
  "Read ./workflow.md",
  'Set story Status to: "review"',
])("only mentions control: %s", (text) => expect(readAction(text, 1)).toMatchObject([{ kind: "work", text }]));

test.each([
  ["Set {{epic}}, {{story}} and {{key}} from the reply", ["epic", "story", "key"]],
  ['Set kind = "one" or "many"', ["kind"]],
  ["Store the open items as {{open_items}}", ["open_items"]],
  ["Work out the one before: {{before}} = {{epic}} - 1", ["before"]],
  ["Extract from the key:\n- epic_num: the first part", ["epic_num"]],
  ["Save the report as {folder}/report.md", []],
  ["Load {{story_file}}", []],
])("%j sets %j", (text, sets) => expect(readAction(text, 1)).toMatchObject([{ kind: "work", sets }]));
