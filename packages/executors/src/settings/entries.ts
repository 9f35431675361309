import { unescape as decoded } from "node:querystring";
import { splitCommand } from "@stepwright/files";
import type { Settings } from "@stepwright/project";
import { isSecretName, type Secrets } from "@stepwright/secrets";

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** An entry's `command`: a list of words, or one line with quotes. */
export function commandOf(entry: Settings): string[] {
  const listed = entry.list("command");
  return Array.isArray(entry.raw.command) ? listed : splitCommand(listed[0] ?? "");
}

/** An entry's `env`. The secrets in it are masked from now on. */
export function variablesOf(entry: Settings, secrets: Secrets): Record<string, string> {
  const env = entry.section("env");
  const given = env.keys.map((name) => [name, env.text(name) ?? ""] as const);
  for (const [name, value] of given) if (isSecretName(name)) secrets.add(value);
  return Object.fromEntries(given);
}

/** An entry's `headers`, with the login of its address. The secrets in them are masked from now on. */
export function headersOf(entry: Settings, url: URL, secrets: Secrets): Record<string, string> {
  const listed = entry.section("headers");
  const headers = Object.fromEntries(listed.keys.map((key) => [key.toLowerCase(), listed.text(key) ?? ""]));
  const unsendable = listed.keys.find(
    (key) => !HEADER_NAME.test(key) || /[^\t -~\xa0-\xff]/.test(listed.text(key)?.trim() ?? ""),
  );
  if (unsendable) throw listed.refuse(unsendable, "holds characters that no HTTP header has; remove them");
  // fetch refuses a URL with credentials in it, and quotes the URL as it does.
  const login = url.username && `${decoded(url.username)}:${decoded(url.password)}`;
  if (login) headers.authorization = `Basic ${Buffer.from(login).toString("base64")}`;
  const sent = Object.entries(headers).filter(([key]) => /auth|key|token|secret/.test(key));
  for (const value of [decoded(url.password), ...sent.map(([, text]) => text.replace(/^\w+ /, ""))])
    if (value) secrets.add(value);
  return headers;
}

export function isWebAddress(text: string): boolean {
  return /^https?:\/\//.test(text) && URL.canParse(text);
}
