development_status:
  epic-1: backlog # first
  1-1-open: backlog
