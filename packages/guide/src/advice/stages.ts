import { count } from "@stepwright/parser";
import { describeInstall } from "../setup/install.ts";
import { canPlan } from "./planning.ts";
import type { DocumentName, Situation } from "./situation.ts";
import type { Advice, Stage } from "./types.ts";

interface Mark {
  name: string;
  phase: Advice["phase"];
  isDone: boolean;
  detail: string;
  isOptional?: boolean;
}

/** The checklist, and the phase of the line that is to be done now. */
export async function stagesOf(situation: Situation): Promise<Pick<Advice, "phase" | "stages">> {
  const { sprint, overview } = situation.known;
  const hasWorkflows = await canPlan(situation);
  const install = (await describeInstall(sprint.survey)) ?? (hasWorkflows ? "" : "not installed");
  const isOfSpecs = !sprint.tracker && sprint.epics.stories.length === 0 && sprint.specFolders.length > 0;
  const done = overview.stories.filter(({ status }) => status === "done").length;
  const total = overview.stories.filter(({ status }) => status !== "cancelled").length;
  return checklist([
    { name: "BMad", phase: "setup", isDone: hasWorkflows, detail: install },
    ...(isOfSpecs ? ofSpecs(situation) : await ofEpics(situation)),
    {
      name: "Build",
      phase: "implementation",
      isDone: total > 0 && done === total,
      detail: total > 0 ? `${done} of ${count(total, "story", "stories")} done` : "",
    },
  ]);
}

/** Every line after the furthest one that is done is still to come. Without BMad no plan can be written. */
function checklist(marks: readonly Mark[]): Pick<Advice, "phase" | "stages"> {
  const furthest = marks.findLastIndex(({ isDone, isOptional }) => isDone && !isOptional);
  const following = marks.findIndex(({ isOptional }, index) => index > furthest && !isOptional);
  const lacksWorkflows = !marks[0]?.isDone && marks[following]?.phase !== "implementation";
  const current = following >= 0 && lacksWorkflows ? 0 : following;
  const stateOf = ({ isDone, isOptional }: Mark, index: number): Stage["state"] => {
    if (isDone || index === current) return isDone ? "done" : "current";
    if (index < furthest) return "skipped";
    return isOptional ? "optional" : "ahead";
  };
  return {
    phase: marks[current]?.phase ?? "done",
    stages: marks.map((mark, index) => ({ name: mark.name, state: stateOf(mark, index), detail: mark.detail })),
  };
}

async function ofEpics(situation: Situation): Promise<Mark[]> {
  const { sprint, unfinished } = situation.known;
  const document = async (
    name: string,
    kind: DocumentName,
    phase: Mark["phase"],
    isOptional = false,
  ): Promise<Mark> => {
    const file = await situation.document(kind);
    const isOpen = unfinished.some((item) => file && item.document === file);
    return {
      name,
      phase,
      isOptional,
      isDone: !!file && !isOpen,
      detail: `${file ?? ""}${isOpen ? " (unfinished)" : ""}`,
    };
  };
  const { stories } = sprint.epics;
  const hasTracker = sprint.tracker !== undefined;
  return [
    ...(await Promise.all([
      document("Brief", "brief", "planning", true),
      document("PRD", "prd", "planning"),
      document("UX design", "ux", "planning", true),
      document("Architecture", "architecture", "solutioning"),
    ])),
    { name: "Epics", phase: "solutioning", isDone: stories.length > 0, detail: stories[0]?.file ?? "" },
    ...(sprint.goesByFiles
      ? []
      : [
          { name: "Tracker", phase: "implementation" as const, isDone: hasTracker, detail: sprint.tracker?.file ?? "" },
        ]),
  ];
}

function ofSpecs({ known: { sprint } }: Situation): Mark[] {
  const { specFolders } = sprint;
  const listed = specFolders.findLast(({ stories }) => stories.length > 0);
  const specFile = listed?.specFile ?? specFolders.at(-1)?.specFile;
  return [
    { name: "Spec", phase: "planning", isDone: specFile !== undefined, detail: specFile ?? "" },
    { name: "Stories", phase: "solutioning", isDone: listed !== undefined, detail: listed?.listFile ?? "" },
  ];
}
