import type { Template } from "../document/template.ts";
import type { Task } from "../machine/run-data.ts";
import { bullets, fenced, paragraphs, section } from "./blocks.ts";

export interface Expectations {
  task: Task;
  /** The document's path, which may still hold variables. */
  document: string | undefined;
  slots: readonly string[];
  template: Template | undefined;
  variables: readonly string[];
  /** The task is a whole conversation, with no step after it. */
  isAll: boolean;
}

const names = (items: readonly string[]): string => items.map((item) => `\`${item}\``).join(", ");

/** The fields of an answer that mean the same at every step. */
export function howToAnswer(hasDocument: boolean, yolo: boolean, hasOwnContent: boolean): string {
  return section(
    "How to answer",
    "An answer has these fields, and those that stand after your task. Only `text` is needed.",
    bullets([
      "`text`: what you say to the person, with no menu in it and without repeating the draft, which they are shown. Later steps see this text and the document, and nothing else of your work: findings, decisions and analysis that they will need go here in full.",
      hasDocument &&
        !hasOwnContent &&
        "`content`: finished Markdown for the document. It is appended once the step is accepted, so give only what is new: no frontmatter, no talk, and no title or heading that the document has already. Leave it out when the task adds nothing.",
      hasDocument &&
        "`replace: true`: `content` is the document's whole new body, its title included, when the task is to rewrite, polish or write all of it.",
      hasDocument &&
        "`frontmatter`: keys that the task wants in the document's frontmatter, besides those that record progress. List under `inputDocuments` the paths of any further documents that the person gives you, and later steps get them too.",
      "`set`: values of variables, for later steps.",
      yolo
        ? "Nobody is there to ask. Where the task would ask the person, decide as an expert user would, and say what you assumed."
        : "`question: true`: `text` is a question for the person. You get the task again with their reply, as often as you need. Ask whenever the task tells you to, or only they can know. To ask about a draft, hand that in with the question.",
      "`halt`: the reason, when the work cannot be done, or the task says to HALT over a fault or a blocker (not just to wait for the person). The run stops there. Never report work as done that is not.",
    ]),
  );
}

/** What this one task is to hand in. */
export function handIn({ task, document, slots, template, variables, isAll }: Expectations): string {
  const drafts = task.use === "action" || document !== undefined;
  const covering = task.sections.length > 0 ? `, covering ${names(task.sections)}` : "";
  return section(
    "What to hand in",
    bullets([
      '`text`, and any field under "How to answer".',
      isAll &&
        "`question: true` in every turn that the person may reply to, a greeting or an offer of choices too. No step follows this task, so an answer without it ends the workflow.",
      drafts &&
        task.use !== "add" &&
        `\`content\`: here, ${task.content ?? "the whole draft as it should be now, if it changes."}`,
      document && task.use === "add" && `\`content\`: what this task adds to ${document}${covering}.`,
      slots.length > 0 &&
        `\`slots\`: text for those of the document's open slots that this task fills: ${names(slots)}. What goes into a slot does not go into \`content\` too, and needs no heading that stands above the slot.`,
      variables.length > 0 && `\`set\`: this task is expected to set, where they apply: ${names(variables)}.`,
      !drafts &&
        "If the task is to write a document, `set` its path as `outputFile` and give its Markdown as `content`; or write it yourself, if you have file tools.",
      "`halt`: the reason, if it cannot be done.",
      task.routes.length > 0 &&
        `\`next\`: where the work has arrived, if it is one of these:\n${task.routes.map(({ key, label }) => `  - \`${key}\`: ${label}`).join("\n")}`,
    ]),
    document &&
      template?.pattern &&
      paragraphs(
        "The template repeats this block. When the task is to write such entries, give them as `content` in this shape:",
        fenced(template.pattern),
      ),
  );
}
