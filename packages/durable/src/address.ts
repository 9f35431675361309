import { InputError } from "@stepwright/parser";

/** A store's URL, taken apart. */
export interface Address {
  /** For the driver alone: it may hold a password. */
  url: string;
  /** Host, port and database, for messages. */
  shown: string;
  password: string;
  /** From `?project=`. */
  project: string | undefined;
}

/** No part of a URL that is refused is quoted: any part of it might be the password. */
export function parseAddress(text: string): Address {
  const refusal = new InputError(
    "bad-store-url",
    "The store is not a PostgreSQL URL; write it as postgres://user@host:5432/database, and percent-encode any punctuation in a password.",
  );
  const [, authority, rest = ""] = /^postgres(?:ql)?:\/\/([^/?#]*)(.*)$/is.exec(text.trim()) ?? [];
  // A `/`, `?` or `#` in a password ends the host early, and the password would pass for a port or a database.
  if (authority === undefined || /[@#]/.test(rest)) throw refusal;
  try {
    const url = new URL(text.trim());
    const { searchParams } = url;
    const project = searchParams.get("project") || undefined;
    if (project) searchParams.delete("project");
    const host = searchParams.get("host") ?? url.host;
    const password = searchParams.get("password") ?? decodeURIComponent(url.password);
    return { url: url.href, shown: `${decodeURIComponent(host) || "localhost"}${url.pathname}`, password, project };
  } catch {
    throw refusal;
  }
}
