// The words in a document's status and in the names of steps that say how far it has come.

/** A status that says that the document is finished. */
export const COMPLETE = /^(?:complete|completed|done|final|finali[sz]ed|finished|approved|ready-for-dev)$/i;
/** The name of a workflow's last step. */
export const LAST_STEP = /^(?:complete|completion|final)(?:-|$)/;
/** Steps that check or tidy what is there, and that people often leave out. */
export const CLOSING_STEP = /complet|final|validat|polish|review|wrap|finish|handoff/;
/** A word in a workflow's name that says nothing of its document. */
export const VERB = /^(?:create|generate|check|and|bmad)$/;
