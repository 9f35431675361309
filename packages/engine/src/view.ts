import { listSome } from "@stepwright/parser";
import { handedInTexts, openSlots } from "./document/slots.ts";
import { templateOf } from "./effects/save.ts";
import { documentPath, homeFrame } from "./machine/frame.ts";
import type { Run } from "./machine/machine.ts";
import type { Frame, RunData } from "./machine/run-data.ts";
import { renderRequest } from "./prompt/render.ts";
import type { RunState } from "./protocol.ts";
import type { EngineSetup } from "./setup.ts";

/** A run for callers, without its request written out. */
export function summaryOf({ state, data }: Run): RunState {
  const [root = homeFrame(data)] = data.frames;
  const { name, source, entry } = root.workflow;
  return {
    run: data.id,
    workflow: name,
    source,
    entry,
    executor: data.options.executor,
    status: data.outcome ?? (state === "waiting" ? "waiting" : "running"),
    step: (root.position ?? branchOf(data)?.position)?.step ?? null,
    position: homeFrame(data).position ?? root.position,
    request: null,
    paused: data.paused,
    ...(state === "blocked" && { resumable: true }),
    messages: [...data.messages],
    outputs: [...data.outputs],
    warnings: [...data.warnings],
    error: data.error,
  };
}

/** A run's state with whatever its workflow has to add. */
export async function described(setup: EngineSetup, { data }: Run, state: RunState): Promise<RunState> {
  return { ...state, ...(await setup.describe?.(data.frames[0]?.memory ?? {}, state, data.options)) };
}

export async function viewOf(setup: EngineSetup, run: Run): Promise<RunState> {
  const summary = await described(setup, run, summaryOf(run));
  const { need } = run.data;
  if (summary.status === "completed") summary.warnings.push(...(await slotWarnings(setup, run)));
  if (summary.status !== "waiting" || need?.kind !== "request") return summary;
  const { request, warnings } = await renderRequest(setup, run.data, need);
  return { ...summary, request, warnings: [...new Set([...summary.warnings, ...warnings])] };
}

async function slotWarnings({ files }: EngineSetup, { data }: Run): Promise<string[]> {
  const frame = homeFrame(data);
  const path = frame.document?.fingerprint ? documentPath(data, frame) : undefined;
  const template = path && (await templateOf(files, frame));
  const open =
    path && template
      ? openSlots((await files.read(path)) ?? "", template, handedInTexts(frame.document?.parts ?? [], frame.values))
      : [];
  return path && open.length > 0 ? [`${files.localPath(path)} still has empty slots: ${listSome(open)}.`] : [];
}

/** The workflow file of its own folder that an entry's menu has called, whose steps are then the run's. */
function branchOf({ frames: [root, ...called] }: RunData): Frame | undefined {
  return called.findLast(({ workflow }) => workflow.folder === root?.workflow.folder);
}
