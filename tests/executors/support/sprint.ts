export const CRITERIA = ["An entry has a date and an amount", "An entry without an amount is refused"];

const TITLES = ["Record an entry", "List entries", "Export entries"];
const STATEMENT = "As a clerk,\nI want to keep entries,\nso that the books are whole.";
const NUMBERED = CRITERIA.map((criterion, index) => `${index + 1}. ${criterion}`).join("\n");

/** One epic of three stories, a PRD, an architecture and a tracker. */
export function sprintIn(planning, building) {
  const stories = TITLES.map(
    (title, index) => `### Story 1.${index + 1}: ${title}\n\n${STATEMENT}\n\n**Acceptance Criteria:**\n\n${NUMBERED}\n`,
  );
  const rows = TITLES.map((title, index) => `  1-${index + 1}-${title.toLowerCase().replaceAll(" ", "-")}: backlog\n`);
  return {
    [`${planning}/epics.md`]: `# Epics\n\n## Epic 1: Entries\n\n${stories.join("\n")}`,
    [`${planning}/prd.md`]: "# PRD\n\nClerks keep the books.\n",
    [`${planning}/architecture.md`]: "# Architecture\n\n## Storage\n\nEach entry is a row in SQLite.\n",
    [`${building}/sprint-status.yaml`]: `development_status:\n  # Agreed on Monday\n  epic-0: done\n  epic-1: backlog\n${rows.join("")}`,
  };
}

/** What an executor writes of a story. */
export function authored(source) {
  return `## Tasks / Subtasks\n\n- [ ] Add the entries table (AC: #1, #2)\n\n## Dev Notes\n\n### Data\n\nOne row each. [Source: ${source}]\n`;
}

export function storyText(source) {
  return `# Story 1.1: ${TITLES[0]}\n\nStatus: ready-for-dev\n\n## Story\n\n${STATEMENT}\n\n## Acceptance Criteria\n\n${NUMBERED}\n\n${authored(source)}\n## Dev Agent Record\n`;
}
