generated: 2026-01-05
last_updated: 2026-01-12
project: Toolshed
story_location: docs/stories

development_status:
  # Needed for the spring opening
  epic-1: in-progress
  1-1-browse-the-tools: done
  1-2-reserve-a-tool: backlog
  1-3-cancel-a-reservation: backlog
  epic-1-retrospective: optional

  epic-2: backlog
  2-1-check-a-tool-out-and-in: backlog
  2-2-remind-before-the-due-day: backlog
  epic-2-retrospective: optional
