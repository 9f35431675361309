/** The description of a workflow that is kept only for its old name. */
export const DEPRECATED = /^deprecated\b/i;
