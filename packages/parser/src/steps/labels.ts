const CONTINUES =
  /^\W*(?:continue|proceed|complete|finish|done|approve|accept|confirm|yes|next|save (?:and|&) (?:continue|proceed|finish))\b/i;
const LEAVES = /^\W*(?:exit|quit|cancel|abort|stop)\b|(?:\band|&) (?:exit|quit|stop)\b/i;
const CONTINUES_TRANSLATED =
  /^(?:continu(?:er|ar|a)|weiter|fortfahren|fertig|doorgaan|suivant|siguiente|avanti|terminer|finalizar|dalej|далее|продолжить|tiếp tục)(?!\p{L})|^(?:继续|繼續|完成|続行|次へ|계속)/iu;
const LEAVES_TRANSLATED =
  /^(?:quitter|annuler|beenden|abbrechen|salir|sair|cancelar|esci|afsluiten|выход|thoát)(?!\p{L})|^(?:退出|終了|종료)/iu;

/** Does an option's label say that it accepts the step? */
export function continues(label: string): boolean {
  return CONTINUES.test(label) || CONTINUES_TRANSLATED.test(label);
}

/** Does an option's label say that it stops the workflow? */
export function leaves(label: string): boolean {
  return LEAVES.test(label) || LEAVES_TRANSLATED.test(label);
}
