// What an option of a menu means, by its label and its handler.

/** A label that accepts the step. */
export const CONTINUES =
  /^\W*(?:continue|proceed|complete|finish|done|approve|accept|confirm|yes|next|save (?:and|&) (?:continue|proceed|finish))\b/i;
/** The same in other languages. */
export const CONTINUES_TRANSLATED =
  /^(?:continu(?:er|ar|a)|weiter|fortfahren|fertig|doorgaan|suivant|siguiente|avanti|terminer|finalizar|dalej|далее|продолжить|tiếp tục)(?!\p{L})|^(?:继续|繼續|完成|続行|次へ|계속)/iu;
/** A label that stops the workflow. */
export const LEAVES = /^\W*(?:exit|quit|cancel|abort|stop)\b|(?:\band|&) (?:exit|quit|stop)\b/i;
/** The same in other languages. */
export const LEAVES_TRANSLATED =
  /^(?:quitter|annuler|beenden|abbrechen|salir|sair|cancelar|esci|afsluiten|выход|thoát)(?!\p{L})|^(?:退出|終了|종료)/iu;
/** A label that marks its menu as the closing one. */
export const CONTINUES_OR_COMPLETES = /^(?:continue|complete)/i;
/** A label that is a Continue by name, so that the run adds no second one. */
export const NAMED_CONTINUE = /^continue/i;
/** A label that leaves the step undone, for an earlier one. */
export const GOES_BACK = /^\W*(?:(?:go )?back|return|start over|restart)\b/i;
/** A label that gives up, where Exit at a last step finishes. */
export const ABANDONS = /cancel|abort/i;
/** A way out that keeps the step's work. */
export const SAVES_FIRST = /\b(?:save|approve)/i;
/** A label that passes on to the next step. */
export const SKIPS = /^skip\b/i;
/** A handler that stops the workflow. */
export const SAYS_LEAVE = /\b(?:exit|end(?: the)? workflow)\b/i;
/** A handler that comes back to the menu. */
export const SAYS_STAY =
  /\bre-?(?:display|present)|\b(?:return|back) (?:here|to\b.{0,30}\b(?:menu|prompt|discussion|checkpoint))|\bloop back|\bstay in\b/i;
/** A handler that goes on without naming a step. */
export const SAYS_GO_ON =
  /\b(?:load|proceed(?: to)?|continue to|move to|follow:?)(?: the)? next step\b|\bworkflow (?:is )?complete/i;
/** What the engine does by itself on Continue. */
export const ROUTINE = /\b(?:save|append|frontmatter|stepsCompleted|next step|proceed|complete)\b/i;
/** A handler that hands over to another workflow. Captures its path. */
export const RUNS_WORKFLOW =
  /\b(?:follow|execute|load|run|read)\b[^.{]{0,40}?(\{\w*workflow\}|[\w{}./-]{1,200}\/workflow[\w-]{0,40}\.(?:md|yaml|xml))/i;
/** A handler that hands over to a skill. Captures its name. */
export const INVOKES_SKILL = /\binvoke (?:the )?`(?:skill:)?([\w-]+)`/i;
/** A handler of several keys. */
export const SHARED_HANDLER = /['\]],? (?:or )?['[]/;
/** Names the aside that deepens a draft. */
export const NAMES_ELICITATION = /advanced[-_ ]?elicitation/i;
/** Names the aside in which personas discuss a draft. */
export const NAMES_PARTY_MODE = /party[-_ ]?mode/i;
/** A label or handler that leaves the steps for the entry's own menu. */
export const RETURNS_TO_ENTRY =
  /\breturn to\b[^.\n]{0,40}(?:\{\w*workflow(?:File)?\}|\bworkflow[\w-]*\.md)|^\W*(?:return|back) to (?:the )?(?:activity|main) menu/i;
