import { type ProjectFiles, stemOf } from "@stepwright/files";
import { InputError, mapTexts, type Problem } from "@stepwright/parser";
import { Definition, refuseErrors } from "../definition.ts";
import { type EvalCase, readCase } from "./case.ts";
import { evidenceOf } from "./evidence.ts";
import type { Docket } from "./judge.ts";
import { measure } from "./measure.ts";
import { verdict } from "./result.ts";
import { type RunRecord, traceOf } from "./trace.ts";

export async function openCase(files: ProjectFiles, file: string): Promise<EvalCase & { problems: Problem[] }> {
  const definition = new Definition(file, (await files.read(file)) ?? "");
  return { ...readCase(definition, stemOf(file)), problems: definition.problems };
}

/** Settles what code can of a case, and gathers the evidence for the rest. `isHidden` keeps a file from the judge. */
export async function docketFor(
  files: ProjectFiles,
  caseFile: string,
  record: RunRecord,
  { isHidden, mask }: { isHidden(file: string): Promise<boolean>; mask(text: string): string },
): Promise<{ docket: Docket; isSettled: boolean; warnings: string[] }> {
  const evalCase = await openCase(files, caseFile);
  refuseErrors(evalCase.problems);
  const { run, status, error, outputs } = record.state;
  if (status === "waiting" || status === "running")
    throw new InputError("unfinished-run", `Run ${run} has not ended; go on with \`bmad resume ${run}\` first.`);

  const trace = traceOf(record);
  const items = evalCase.assertions.map((each) => measure(each, trace) ?? { type: each.type, written: each.written });
  // A run that broke at once would meet any limit on time, tokens or calls.
  if (status === "failed" || status === "cancelled")
    items.push(verdict("run_status", false, error ? `The run has failed: ${error.message}` : "The run was cancelled."));
  const ids = { eval_id: evalCase.evalId, case_id: evalCase.caseId, trace_id: run };
  const heading = { ...ids, judge_model: null, evaluated_at: new Date().toISOString() };
  const docket: Docket = { version: 1, heading, evidence: "", items: mapTexts(items, mask) };
  if (items.every((item) => "passed" in item)) return { docket, isSettled: true, warnings: [] };

  const written = new Map<string, string>();
  const unseen: string[] = [];
  for (const file of outputs) {
    const text = (await isHidden(file)) ? undefined : await files.peek(file);
    if (text === undefined) unseen.push(`The judge does not see ${file}, which is gone, protected or no text.`);
    else written.set(file, mask(text));
  }
  const { text, warnings } = evidenceOf(mapTexts(evalCase, mask), mapTexts(trace, mask), written);
  return { docket: { ...docket, evidence: text }, isSettled: false, warnings: [...unseen, ...warnings] };
}
