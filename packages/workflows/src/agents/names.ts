/** The variable that names a run's persona. Being one of the run's `set` values, it reaches every workflow in it. */
export const ACTING_AGENT = "acting_agent";
export const AGENT_WORKFLOW = "builtin:agent/workflow.md";
