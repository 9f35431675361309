import { isStandIn, isWords, looksRandom } from "./looks.ts";
import { hasMark } from "./marks.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

const SECRET_NAME = /(?:KEY|TOKEN|SECRET|PASSWORD|PASSWD|_PASS|CREDENTIALS?)$/i;

/** Names with `key` or `token` in them that stand for something anyone may know. */
const OPEN_NAME =
  /(?:public|publishable|project|cache|idempotency|partition|sort|primary|foreign|row|object|storage|query|routing|translation|issue|story|page|continuation)[_-]?(?:key|token)$/i;
/** Any other `*_KEY` in an environment is as likely to hold a name. */
const CREDENTIAL_KEY =
  /(?:api|access|secret|private|auth|licen[cs]e|master|signing|encryption|service|admin|role)_?key$/i;

/** Digits and then a `?` or `#` are a port, and the `@` is in a query. */
const URL_PASSWORD = /(:\/\/[^\s:/@[?#]{0,200}:)(?!\d+[?#,;)\]])([^\s/@"'`]{1,200})(?=@)/g;
/** What goes on as a call, a member or a file's name is no value. */
const ASSIGNED =
  /((?:key|secret|token|password|passwd)["'`*]{0,3}[ \t]{0,9}[:=][ \t"'`*]{0,12})([\w+/-]{20,}={0,2})(?![\w+/(-]|\.[a-z]{1,30}(?![\w-]))/gi;
const BEARER = /(\b(?:Bearer|Basic) )([\w.+/-]{20,}={0,2})/g;
const PREFIXED =
  /(?<![\w-])()(A[KS]IA[0-9A-Z]{16}|(?:[spr]k_live|sk_test|gh[pousr]|github_pat|npm)_\w{16,}|(?:sk|xox[abprs]|glpat)-[\w-]{20,}|AIza[\w-]{35}|eyJ[\w-]{8,}\.[\w-]{8,}(?:\.[\w-]+)?)/g;
const PRIVATE_KEY = /(-----BEGIN[A-Z ]{0,30} PRIVATE KEY[A-Z ]{0,9}-----)((?:(?!-----)[\s\S]){1,12000})/g;
/** Prose, a path, a mark; or an address or shell code, which a project must not be able to hide from whoever trusts it. */
const NO_PASSWORD = /\s|^[~.]|^\/.*\/|\[secret:|:\/\/|[|;`]|\$[({]/;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** The text with `hide(value)` in the place of each value that looks like a secret. */
export function replaceFound(text: string, hide: (value: string) => string): string {
  const when =
    (isSecret: (value: string, lead: string, at: number, within: string) => boolean) =>
    (whole: string, lead: string, value: string, at: number, within: string): string =>
      isSecret(value, lead, at, within) && !hasMark(value) ? lead + hide(value) : whole;
  const isAssigned = (value: string, lead: string, at: number, within: string): boolean =>
    looksRandom(value) && !OPEN_NAME.test(within.slice(Math.max(0, at - 20), at) + /^[a-z]*/i.exec(lead)?.[0]);
  return (
    text
      // Line by line, so that line numbers hold.
      .replace(PRIVATE_KEY, (_, head: string, body: string) => head + body.replace(/[A-Za-z0-9+/]{16,}={0,2}/g, hide))
      .replace(
        URL_PASSWORD,
        when((value) => !isStandIn(value)),
      )
      .replace(PREFIXED, when(isPrefixedKey))
      .replace(ASSIGNED, when(isAssigned))
      .replace(BEARER, when(looksRandom))
  );
}

/** Not `npm_config_user_agent`, `ghp_xxxxxxxxxxxxxxxxxxxx` or `xoxb-your-bot-token-goes-here`. */
function isPrefixedKey(value: string): boolean {
  const rest = value.replace(/^(?:[a-z]+_(?:live_|test_|pat_)?|[a-z]+-)/, "");
  return value.startsWith("sk-") ? looksRandom(value) : !isStandIn(rest) && !isWords(rest);
}

/** The values that an environment shows to be keys, by their names or as passwords in addresses. */
export function keysIn(environment: Environment): string[] {
  return Object.entries(environment).flatMap(([name, value = ""]) => [
    ...(holdsKey(name, value.trim()) ? [value.trim()] : []),
    ...Array.from(value.matchAll(URL_PASSWORD), ([, , password = ""]) => password).filter(
      (password) => !isStandIn(password),
    ),
  ]);
}

function holdsKey(name: string, value: string): boolean {
  if (
    !isSecretName(name) ||
    OPEN_NAME.test(name) ||
    /^[/~.]/.test(value) ||
    (/^[\w-]+$/.test(value) && isStandIn(value))
  )
    return false;
  return !/key$/i.test(name) || CREDENTIAL_KEY.test(name) || !isWords(value);
}

/** A word such as "ollama" or "not-needed" stands in for a key, and belongs in documents too. */
export function isLongEnough(value: string): boolean {
  return value.length >= (/^[a-z_-]+$/.test(value) ? 16 : 8);
}

/** Workflows have many a `key`, `token` and `pass` that is no secret, so those must look like one too. */
export function isSecretVariable(name: string, value: string): boolean {
  if (!isSecretName(name) || OPEN_NAME.test(name) || NO_PASSWORD.test(value) || isStandIn(value)) return false;
  if (/(?:key|token|_pass|credentials?)$/i.test(name)) return value.length >= 20 && looksRandom(value);
  return isLongEnough(value) && /[\d\W]|[a-z][A-Z]/.test(value.replaceAll("-", ""));
}
