import { fenced, paragraphs, section } from "@stepwright/engine";
import type { Story, Work } from "../state.ts";

const TASK = `Write the tasks and the notes for this story, which has been assembled from the project's plans. Its \
statement and criteria are settled. You may read the project, and must change nothing. Reply with this Markdown and \
nothing else:

- \`## Tasks / Subtasks\`: checkboxes in the order of work. End each task with the criteria that it serves, like \
\`(AC: #1, #3)\`. Cover every criterion, and the tests.
- \`## Dev Notes\`: under \`###\` headings, what a developer must know and would not guess: where the code goes, what to \
reuse, what not to break. Follow each fact with \`[Source: path#Heading]\`.
- \`## Open Questions\`, only if the plans leave something open.`;

export function writePrompt({ id }: Story, { text }: Work, folder: string): string {
  return paragraphs(
    `# Prepare story ${id}`,
    `The project is in ${folder}.`,
    section("The story", fenced(text)),
    section("Your task", TASK),
  );
}
