import { type Environment, isLongEnough, isSecretVariable, keysIn, replaceFound } from "./find.ts";
import { hasMark, MARK, markOf, strayMark, strayMarks } from "./marks.ts";

/** Of anything that could be masked: `://a:b@`. */
const SHORTEST = 7;

/** Puts a mark such as `[secret:3fa9c1]` in the place of each secret, and the secret back in the place of its mark. */
export class Secrets {
  private readonly added = new Set<string>();
  /** The values that the project itself was seen to hold, by their marks. */
  private readonly copyable = new Map<string, string>();
  private readonly learnt: string[] = [];
  private exact: string[] | undefined;

  constructor(private readonly environment: Environment) {}

  /** Learns of a key that the environment does not show to be one. */
  add(value: string): void {
    this.added.add(value);
    this.exact = undefined;
  }

  /**
   * Takes note of the variables that hold secrets, since a step may put one where nothing shows it to be one. Says
   * whether any was new.
   */
  learn(variables: Readonly<Record<string, string>>): boolean {
    const known = this.learnt.length;
    for (const [name, value] of Object.entries(variables)) {
      if (isSecretVariable(name, value) && !this.learnt.includes(value)) this.learnt.push(value);
    }
    this.learnt.sort(longestFirst);
    return this.learnt.length > known;
  }

  /** Hides known keys and all that looks like one. */
  mask(text: string): string {
    return this.replaceAll(text, (value) => (this.keys().includes(value) ? markOf(value) : this.noted(value)));
  }

  /** Masks a text of the project's own. Whatever that holds may be copied within the project, even a known key. */
  quote(text: string): string {
    return this.replaceAll(text, (value) => this.noted(value));
  }

  /** Turns marks back into the values that were masked in the project's texts, except for those that `kept` holds. */
  giveBack(text: string, kept = ""): string {
    return hasMark(text)
      ? text.replace(MARK, (mark) => (!kept.includes(mark) && this.copyable.get(mark)) || mark)
      : text;
  }

  /** An executor's text as it may go into a file: with a value for each mark that the file did not hold, or not at all. */
  forFile(text: string, earlier = ""): string {
    const restored = this.giveBack(this.restore(text, earlier), earlier);
    const [stray] = strayMarks(restored, earlier);
    if (stray) throw strayMark(stray);
    return restored;
  }

  /** Hides known keys alone. */
  hideKeys(text: string, hide = markOf): string {
    return this.keys().reduce((rest, key) => rest.replaceAll(key, hide), text);
  }

  /** Turns marks back into the values that the file's earlier text held. Marks from elsewhere stay. */
  restore(text: string, earlier = ""): string {
    if (!hasMark(text)) return text;
    const values = new Map<string, string>();
    this.replaceAll(earlier, (value) => {
      values.set(markOf(value), value);
      return markOf(value);
    });
    return text.replace(MARK, (mark) => values.get(mark) ?? mark);
  }

  private noted(value: string): string {
    const mark = markOf(value);
    this.copyable.set(mark, value);
    return mark;
  }

  private replaceAll(text: string, hide: (value: string) => string): string {
    if (text.length < SHORTEST) return text;
    const rest = this.learnt.reduce((left, value) => left.replaceAll(value, hide), this.hideKeys(text, hide));
    return replaceFound(rest, hide);
  }

  private keys(): string[] {
    this.exact ??= [...keysIn(this.environment), ...this.added].filter(isLongEnough).sort(longestFirst);
    return this.exact;
  }
}

/** One secret may be part of another. */
function longestFirst(a: string, b: string): number {
  return b.length - a.length;
}
