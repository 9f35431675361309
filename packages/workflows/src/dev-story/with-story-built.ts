import type { ProjectFiles } from "@stepwright/files";
import { compileXmlSteps, type Program, type Workflow, type XmlStep } from "@stepwright/parser";
import { DEV_STORY } from "./names.ts";
import { reshaped, taskLoopIn } from "./reshape.ts";

const FACT =
  "The engine has picked the story, and keeps its Status line, its row in the tracker and any `baseline_commit`: leave those alone. You write the code, and edit the story's other permitted parts in its file.";

/** A project's own dev-story, between code that picks the story and code that sees whether it was built. */
export async function withStoryBuilt(files: ProjectFiles, workflow: Workflow): Promise<Workflow> {
  const main =
    workflow.programs.find(({ instructions }) => instructions.some(({ op }) => op === "step")) ?? workflow.programs[0];
  if (!main) return workflow;
  const source = (await files.read(main.file)) ?? "";
  const checklists = workflow.programs.filter(({ file }) => file !== main.file && /checklist[^/]*$/i.test(file));

  let again: string | null = null;
  let isChecked = false;
  const reshape = (steps: readonly XmlStep[]): readonly XmlStep[] => {
    const loop = taskLoopIn(steps);
    if (!loop) return steps;
    again = steps[loop.first]?.n ?? null;
    isChecked = loop.last + 1 < steps.length;
    const checks = checklists.flatMap(({ instructions }) =>
      instructions.flatMap((each) => (each.op === "work" ? each.text : [])),
    );
    return reshaped(steps, loop, checks);
  };
  const { program } = compileXmlSteps(source, main.file, { automatic: true, reshape });
  // Steps that are written in some other way run as they are, and the story is checked at their end.
  const steps: Program = again ? { file: main.file, instructions: program } : main;

  const running = (name: string, given = {}): Program => ({
    file: main.file,
    instructions: [{ op: "action", name, with: given, line: 1 }],
  });
  const start = running(DEV_STORY.start, { again, keepsBaseline: source.includes("baseline_commit") });
  const rest = workflow.programs.filter((each) => !isChecked || !checklists.includes(each));
  return {
    ...workflow,
    automatic: workflow.automatic || again !== null,
    guard: DEV_STORY.guard,
    facts: [...workflow.facts, FACT],
    programs: [start, ...rest.flatMap((each) => (each === main ? [steps, running(DEV_STORY.close)] : [each]))],
  };
}
