import type { ShipOptions, ShipPreview } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { clip, colour, present, safe } from "../output/print.ts";
import { followUnlessQueued } from "./queue.ts";

const SOURCES = { flag: "", settings: " (from stepwright.yaml)", found: " (found)" };

export const ship: Handler = async (invocation) => {
  const { project, flags, args } = invocation;
  const { executor, yolo, set, budget, queue, setup, parallel, merge } = flags;
  const options: ShipOptions = {
    ...{ executor, yolo, set, budget, queue, setup, parallel, merge },
    scope: args.join(" "),
    checks: flags.check,
    with: flags.with,
    executors: { story: flags.storyExecutor, build: flags.buildExecutor, review: flags.reviewExecutor },
  };
  if (flags.dryRun) return present(await project.previewShip(options), flags.json, (preview) => describe(preview.ship));
  return followUnlessQueued(invocation, (watch) => project.ship({ ...options, ...watch }));
};

function describe({
  stories,
  checks,
  checksFrom,
  setup,
  executors,
  parallel,
  builtOn,
  ...preview
}: ShipPreview["ship"]): string[] {
  const shown = stories.filter(({ outcome }) => outcome !== "done");
  const names = shown.map(({ id, title }) => clip(`${id} ${title}`, 56));
  const width = Math.max(0, ...names.map(({ length }) => length));
  const rows = shown.map(({ outcome, reason, needs }, index) => {
    const note =
      outcome === "pending" ? (needs.length > 0 ? `after ${needs.join(", ")}` : "") : `${outcome}: ${reason}`;
    return `  ${names[index]?.padEnd(width)}  ${colour.dim(safe(note))}`.trimEnd();
  });
  const facts = [
    ["Done already", stories.length > shown.length && `${stories.length - shown.length} of ${stories.length}`],
    ["Repository", preview.repository !== "." && preview.repository],
    ["Built on", builtOn.join(", ")],
    ["Set-up", setup.join("; ")],
    ["Checks", checks.length > 0 ? checks.join("; ") + SOURCES[checksFrom] : "none, so stories land unverified"],
    ["Story", executors.story === "none" ? "assembled by code" : executors.story],
    [
      "Build",
      `${doerOf(executors.build)}${preview.with ? `, through ${preview.with}` : ""}${parallel > 1 ? `, ${parallel} at a time` : ""}`,
    ],
    ["Review", doerOf(executors.review)],
  ] as const;
  return [
    colour.bold("Would ship, in this order:"),
    ...(rows.length > 0 ? rows : ["  nothing"]),
    "",
    ...facts.flatMap(([name, value]) => (value ? `${`${name}:`.padEnd(14)}${safe(value)}` : [])),
  ];
}

/** "None" would read as if the stage were left out. */
function doerOf(executor: string): string {
  return executor === "none" ? "you (no executor is set)" : executor;
}
