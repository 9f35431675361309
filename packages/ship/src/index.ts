export { planRun, prepareRun } from "./begin.ts";
export { abandonRun, finishRun } from "./finish.ts";
export type { NestedWorkflows, ShipHost } from "./host.ts";
export { shipStories } from "./loop/loop.ts";
export { previewRun, type ShipPreview } from "./preview.ts";
export type { ShipChoices } from "./state.ts";
export { onShip } from "./step.ts";
export { describeShip, type ShippedStory, type ShipState } from "./view.ts";
