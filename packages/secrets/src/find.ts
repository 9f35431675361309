import { hasMark } from "./marks.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

const SECRET_NAME = /(?:KEY|TOKEN|SECRET|PASSWORD|PASSWD|_PASS|CREDENTIALS?)$/i;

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

/** The text with `hide(value)` in the place of each value that looks like a secret. */
export function replaceFound(text: string, hide: (value: string) => string): string {
  const when =
    (isSecret: (value: string) => boolean) =>
    (whole: string, lead: string, value: string): string =>
      isSecret(value) && !hasMark(value) ? lead + hide(value) : whole;
  return (
    text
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

/** The values that an environment shows to be keys, by their names or as passwords in addresses. */
export function keysIn(environment: Environment): string[] {
  return Object.entries(environment).flatMap(([name, value = ""]) => [
    ...(isSecretName(name) && !/^[/~.]/.test(value) ? [value.trim()] : []),
    ...Array.from(value.matchAll(URL_PASSWORD), ([, , password = ""]) => password),
  ]);
}

/** A word such as "ollama" or "not-needed" stands in for a key, and belongs in documents too. */
export function isLongEnough(value: string): boolean {
  return value.length >= (/^[a-z_-]+$/.test(value) ? 16 : 8);
}

/** Workflows have many a `key`, `token` and `pass` that is no secret, so those must look like one too. */
export function isSecretVariable(name: string, value: string): boolean {
  if (!isSecretName(name) || NO_PASSWORD.test(value) || STAND_IN.test(value)) return false;
  if (/(?:key|token|_pass|credentials?)$/i.test(name)) return value.length >= 20 && looksRandom(value);
  return isLongEnough(value) && /[\d\W]|[a-z][A-Z]/.test(value.replaceAll("-", ""));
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
