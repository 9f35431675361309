import type { Action } from "@stepwright/engine";
import type { ShipHost } from "@stepwright/ship";
import planStep from "../../builtin/ship/steps/step-01-plan.md?raw";
import prepareStep from "../../builtin/ship/steps/step-02-prepare.md?raw";
import storiesStep from "../../builtin/ship/steps/step-03-stories.md?raw";
import reportStep from "../../builtin/ship/steps/step-04-report.md?raw";
import entry from "../../builtin/ship/workflow.md?raw";

export const SHIP_WORKFLOW = "builtin:ship/workflow.md";

export const SHIP_FILES: [path: string, text: string][] = [
  ["builtin:ship/steps/step-01-plan.md", planStep],
  ["builtin:ship/steps/step-02-prepare.md", prepareStep],
  ["builtin:ship/steps/step-03-stories.md", storiesStep],
  ["builtin:ship/steps/step-04-report.md", reportStep],
  [SHIP_WORKFLOW, entry],
];

/** These need more of the program than other actions do. The package is loaded when the first of them runs. */
export function shipActions(host: () => Promise<ShipHost>): Record<string, Action> {
  const step =
    (name: "prepareRun" | "shipStories" | "finishRun"): Action =>
    async (run) => {
      const ship = await import("@stepwright/ship");
      await ship.onShip(run, await host(), ship[name]);
    };
  return {
    "ship.plan": async (run) => (await import("@stepwright/ship")).planRun(run, await host()),
    "ship.prepare": step("prepareRun"),
    "ship.stories": step("shipStories"),
    "ship.report": step("finishRun"),
  };
}
