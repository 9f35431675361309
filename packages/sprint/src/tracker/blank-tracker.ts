import { stringify } from "yaml";

const LEGEND = `# Sprint status: one row for each epic, story and retrospective.
# \`bmad run sprint-planning\` adds the rows that are missing. It never lowers a status or removes a line.
#
# Epic            backlog → in-progress → done
#   backlog         no story has been started
#   in-progress     set when its first story is written
#   done            set by the team, once every story is done
#
# Story           backlog → ready-for-dev → in-progress → review → done
#   backlog         it exists in the epics only
#   ready-for-dev   its story file is written
#   in-progress     a developer is on it
#   review          built, and waiting for code review
#   done            reviewed and accepted
#
# Retrospective   optional ↔ done
`;

/** A tracker with its header and no rows. */
export function blankTracker(project: string, storyLocation: string, today: string): string {
  const header = {
    generated: today.slice(0, 10),
    last_updated: today.slice(0, 10),
    project,
    project_key: "NOKEY",
    tracking_system: "file-system",
    story_location: storyLocation,
  };
  return `${LEGEND}\n${stringify(header, { lineWidth: 0 })}\ndevelopment_status:\n`;
}
