import { shortName } from "@stepwright/catalog";

/** Whether a name means a built-in even where the project has its own: when code can do all that is to be done. */
export function prefersBuiltin(name: string, executor: string): string | undefined {
  const short = shortName(name);
  return short === "sprint-planning" || (short === "create-story" && executor === "none")
    ? `builtin:${short}`
    : undefined;
}
