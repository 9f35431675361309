import { createRequire } from "node:module";

export type Environment = Readonly<Record<string, string | undefined>>;

const SECRET_NAME = /(?:KEY|TOKEN|SECRET|PASSWORD|PASSWD|_PASS|CREDENTIALS?)$/i;
/** Of anything that could be masked: `://a:b@`. */
const SHORTEST = 7;
const MARK = /\[secret:[0-9a-f]{6}\]/g;

const URL_PASSWORD = /(:\/\/[^\s:/@[]{0,200}:)([^\s/@"'`]{1,200})(?=@)/g;
const ASSIGNED = /((?:key|secret|token|password|passwd)["'`*]{0,3}[ \t]{0,9}[:=][ \t"'`*]{0,12})([\w+/-]{20,}={0,2})/gi;
const BEARER = /(\b(?:Bearer|Basic) )([\w.+/-]{20,}={0,2})/g;
const PREFIXED =
  /(?<![\w-])()(A[KS]IA[0-9A-Z]{16}|(?:[spr]k_live|sk_test|gh[pousr]|github_pat|npm)_\w{16,}|(?:sk|xox[abprs]|glpat)-[\w-]{20,}|AIza[\w-]{35}|eyJ[\w-]{8,}\.[\w-]{8,}(?:\.[\w-]+)?)/g;
const PRIVATE_KEY = /(-----BEGIN[A-Z ]{0,30} PRIVATE KEY[A-Z ]{0,9}-----)((?:(?!-----)[\s\S]){1,12000})/g;
/** What documents write where a password would go. */
const STAND_IN =
  /^(?:[$<{[%*].*|x+|[.…]+|(?:my|your)?[_-]?(?:pass(?:word|wd)?|pwd?|secret|token)|postgres|root|admin|guest)$/i;
/** Prose, a path, a mark; or an address or shell code, which a project must not be able to hide from whoever trusts it. */
const NO_PASSWORD = /\s|^[~.]|^\/.*\/|\[secret:|:\/\/|[|;`]|\$[({]/;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/**
 * Puts a mark such as `[secret:3fa9c1]` in the place of each secret. A mark depends on the value alone, so any later
 * process can give a file its own values back, and nothing has to be stored.
 */
export class Secrets {
  private readonly added = new Set<string>();
  private readonly seen = new Set<string>();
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
    return this.replaceAll(text, (value) => {
      this.seen.add(value);
      return markOf(value);
    });
  }

  /** Hides only what has been hidden before: a made-up example in a draft is no secret, and could not be put back. */
  redact(text: string): string {
    return this.replaceAll(text, (value) =>
      this.seen.has(value) || this.keys().includes(value) ? markOf(value) : value,
    );
  }

  /** Hides known keys alone. */
  hideKeys(text: string, hide = markOf): string {
    return this.keys().reduce((rest, key) => rest.replaceAll(key, hide), text);
  }

  /** Turns marks back into the values that the file's earlier text held. Marks from elsewhere stay marks. */
  restore(text: string, earlier = ""): string {
    if (!text.includes("[secret:")) return text;
    const values = new Map<string, string>();
    this.replaceAll(earlier, (value) => {
      values.set(markOf(value), value);
      return markOf(value);
    });
    return text.replace(MARK, (mark) => values.get(mark) ?? mark);
  }

  private replaceAll(text: string, hide: (value: string) => string): string {
    if (text.length < SHORTEST) return text;
    const when =
      (isSecret: (value: string) => boolean) =>
      (whole: string, lead: string, value: string): string =>
        isSecret(value) && !value.includes("[secret:") ? lead + hide(value) : whole;
    return (
      this.learnt
        .reduce((rest, value) => rest.replaceAll(value, hide), this.hideKeys(text, hide))
        // Line by line, so that line numbers hold.
        .replace(PRIVATE_KEY, (_, head: string, body: string) => head + body.replace(/[A-Za-z0-9+/]{16,}={0,2}/g, hide))
        .replace(
          URL_PASSWORD,
          when((value) => !STAND_IN.test(value)),
        )
        .replace(
          PREFIXED,
          when((value) => !value.startsWith("sk-") || looksRandom(value)),
        )
        .replace(ASSIGNED, when(looksRandom))
        .replace(BEARER, when(looksRandom))
    );
  }

  private keys(): string[] {
    this.exact ??= Object.entries(this.environment)
      .flatMap(([name, value = ""]) => [
        ...(isSecretName(name) && !/^[/~.]/.test(value) ? [value.trim()] : []),
        ...Array.from(value.matchAll(URL_PASSWORD), ([, , password = ""]) => password),
      ])
      .concat([...this.added])
      .filter(isLongEnough)
      .sort(longestFirst);
    return this.exact;
  }
}

/** One secret may be part of another. */
function longestFirst(a: string, b: string): number {
  return b.length - a.length;
}

/** A word such as "ollama" or "not-needed" stands in for a key, and belongs in documents too. */
function isLongEnough(value: string): boolean {
  return value.length >= (/^[a-z_-]+$/.test(value) ? 16 : 8);
}

/** Workflows have many a `key`, `token` and `pass` that is no secret, so those must look like one too. */
function isSecretVariable(name: string, value: string): boolean {
  if (!isSecretName(name) || NO_PASSWORD.test(value) || STAND_IN.test(value)) return false;
  if (/(?:key|token|_pass|credentials?)$/i.test(name)) return value.length >= 20 && looksRandom(value);
  return isLongEnough(value) && /[\d\W]|[a-z][A-Z]/.test(value.replaceAll("-", ""));
}

function markOf(value: string): string {
  // Loaded only here: it is slow to start, and most commands meet no secret.
  const { createHash }: typeof import("node:crypto") = createRequire(import.meta.url)("node:crypto");
  return `[secret:${createHash("sha256").update(value).digest("hex").slice(0, 6)}]`;
}

/** Tells a key from a name such as `story_key: 2-4-user-authentication-flow`. */
function looksRandom(value: string): boolean {
  if (/^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(value)) return true;
  // A story's key, whatever words its title has.
  if (/^\d{1,3}[a-z]?[-.]\d{1,3}[a-z]?-/.test(value)) return false;
  const isMixed = (part: string): boolean => /\d/.test(part) && /[a-z]/i.test(part);
  const caseChanges = value.match(/[a-z][A-Z]/g)?.length ?? 0;
  return value.split(/[-_/]/).some((part) => part.length >= 12 && isMixed(part)) || caseChanges > value.length / 5;
}
