import { type OpenOptions, openWorkflow } from "@stepwright/catalog";
import { OPEN_DOCUMENT } from "@stepwright/engine";
import type { ProjectFiles } from "@stepwright/files";
import { type Program, peekFrontmatter, scalarsOf, type Workflow } from "@stepwright/parser";
import { withAdapter } from "./adapters.ts";
import { ACTING_AGENT } from "./agents/names.ts";
import { BUILTIN_FILES } from "./builtin-files.ts";
import { GUARD_WORK } from "./guard/guard-work.ts";
import { prefersBuiltin } from "./prefers-builtin.ts";
import { withUnreachedReported } from "./report-unreached.ts";
import { withoutPython } from "./scripts.ts";
import { SHIP_WORKFLOW } from "./ship/index.ts";
import { withStoryPicked } from "./sprint/project-story.ts";

export function builtinWorkflows(): { name: string; description: string; entry: string; source: "builtin" }[] {
  return [...BUILTIN_FILES]
    .filter(([path]) => path.endsWith("/workflow.md"))
    .map(([entry, text]) => {
      const { name = "", description = "" } = scalarsOf(peekFrontmatter(text));
      return { name, description, entry, source: "builtin" };
    });
}

/** Opens the workflow that a name or path means for this executor, with what code adds to it. */
export async function chooseWorkflow(
  files: ProjectFiles,
  target: string,
  executor: string,
  options: OpenOptions,
): Promise<Workflow> {
  // The run fills in a value that looks like a variable, so that it is not expanded once here and again there.
  const plain = Object.entries(options.overrides ?? {}).filter(([, value]) => !value.includes("{"));
  const opened = await openWorkflow(files, prefersBuiltin(target, executor) ?? target, {
    ...options,
    overrides: Object.fromEntries(plain),
  });
  const isOwnStory = opened.source === "project" && opened.name === "create-story";
  let bare = isOwnStory ? withStoryPicked(opened) : await withoutPython(files, await withAdapter(files, opened));
  if (opened.name === "dev-story")
    bare = await (await import("./dev-story/with-story-built.ts")).withStoryBuilt(files, opened);
  const actor = options.overrides?.[ACTING_AGENT];
  const workflow = actor ? await (await import("./agents/acting.ts")).actedBy(files, actor, bare, options) : bare;
  const running = (name: string, after: string | null): Program => ({
    file: workflow.entry,
    instructions: [{ op: "action", name, with: after, line: 1 }],
  });

  // Before a first step file the engine looks at the document by itself; XML steps and prose have none.
  const hasStepFiles = workflow.programs.some(({ instructions }) => instructions.some(({ op }) => op === "enter"));
  const drafts = workflow.programs.some(({ instructions }) =>
    instructions.some((each) => each.op === "work" && each.sections?.length),
  );
  const startsDocument =
    !hasStepFiles && !isOwnStory && (workflow.template !== undefined || (drafts && workflow.output !== undefined));
  // Ship's work is done in worktrees, which it judges by itself.
  const hasWork = workflow.source === "project" || (executor !== "none" && workflow.entry !== SHIP_WORKFLOW);
  return {
    ...workflow,
    ...(hasWork && { guard: workflow.guard ?? GUARD_WORK }),
    programs: [
      ...(hasWork ? [running(GUARD_WORK, "person")] : []),
      ...(startsDocument ? [running(OPEN_DOCUMENT, null)] : []),
      ...(workflow.source === "project" && !options.from
        ? withUnreachedReported(workflow.programs, workflow.entry)
        : workflow.programs),
    ],
  };
}
