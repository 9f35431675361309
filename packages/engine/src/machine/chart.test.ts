import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { chart } from "./chart.ts";

const MANUAL = new URL("../../../../docs/architecture.md", import.meta.url);
const DIAGRAM = /```mermaid\nstateDiagram-v2\n.*?```/s;

const named = (part) => (typeof part === "string" ? part : `${part.type} ${part.params}`);

function arrowsFrom(state) {
  return [...[...state.transitions.values()].flat(), ...(state.always ?? [])].map((arrow) => ({
    to: arrow.target?.[0].key,
    label: [arrow.eventType, arrow.guard && `[${named(arrow.guard)}]`, ...arrow.actions.map((name) => `/ ${name}`)]
      .filter(Boolean)
      .join(" "),
  }));
}

/** The states in which a run can fail share most of their arrows, so they are drawn in one box that has those. */
function draw() {
  const states = Object.values(chart.root.states);
  const boxed = states.filter((state) => state.transitions.has("fail"));
  const isShared = ({ label }) => boxed.every((state) => arrowsFrom(state).some((other) => other.label === label));
  const lines = states.flatMap((state) => [
    ...state.entry.map((name) => `${state.key}: ${state.key}<br>entry / ${name}`),
    ...arrowsFrom(state).map((arrow) => {
      const from = boxed.includes(state) && isShared(arrow) ? "unfinished" : state.key;
      return arrow.to ? `${from} --> ${arrow.to}: ${arrow.label}` : `${from}: ${arrow.label}`;
    }),
  ]);
  const titled = boxed.filter((state) => arrowsFrom(state).some(({ to }) => !to));
  const box = boxed.map((state) => (titled.includes(state) ? `  ${state.key}: ${state.key}` : `  ${state.key}`));
  const body = [
    "direction LR",
    "state unfinished {",
    ...box,
    "}",
    `[*] --> ${chart.config.initial}`,
    ...new Set(lines),
  ];
  return ["```mermaid", "stateDiagram-v2", ...body.map((line) => `  ${line}`), "```"].join("\n");
}

test("the manual draws the machine as it is; --update redraws it", async () => {
  const manual = readFileSync(MANUAL, "utf8");

  expect(manual).toMatch(DIAGRAM);
  await expect(manual.replace(DIAGRAM, draw)).toMatchFileSnapshot(fileURLToPath(MANUAL));
});

test("keeps the states that stored runs name", () => {
  const stored = "new waiting opening loading probing acting saving mending completed halted failed cancelled";

  expect(Object.keys(chart.root.states)).toEqual(expect.arrayContaining(stored.split(" ")));
});
