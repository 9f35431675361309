import { type FoundExecutor, InputError, type Project } from "@stepwright/sdk";
import { colour, safe } from "./output/print.ts";

/** Settings that cannot be read offer nobody. */
export async function usableExecutors(project: Project): Promise<FoundExecutor[]> {
  const found = await project.executors().catch(() => undefined);
  return found?.executors.filter(({ ok }) => ok) ?? [];
}

/** Refuses an executor whose key or program is missing, while there is no run to fail. */
export async function requireExecutor(project: Project, name: string | undefined): Promise<void> {
  if (name === "none" || name === "host") return;
  const { chosen, executors } = await project.executors(name);
  if (!chosen.code) return;
  const usable = executors.filter(({ ok }) => ok).map((executor) => executor.name);
  const others = usable.length > 0 ? ` Or give --executor one that is usable here: ${usable.join(", ")}.` : "";
  throw new InputError(chosen.code, `${chosen.name} cannot be used: ${chosen.detail}. ${chosen.remedy}${others}`);
}

export const NO_EXECUTOR = "No executor is set: no model or coding agent does the writing.";
export const NONE_USABLE = "None is usable here yet; `bmad doctor` says how to get one.";

export function describeNoExecutor(usable: readonly FoundExecutor[], run: string): string[] {
  if (usable.length === 0) return [colour.dim(`${NO_EXECUTOR} ${NONE_USABLE}`)];
  return [
    `${NO_EXECUTOR} To hand this run to one:`,
    ...usable.map(({ name }) => `  bmad resume ${run} --executor ${safe(name)}`),
  ];
}
