development_status:
  epic-1: in-progress
  1-1-open: done
  1-2-close: backlog
