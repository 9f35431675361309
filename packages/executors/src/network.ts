import { InputError, isMapping } from "@stepwright/parser";
import type { Environment } from "@stepwright/secrets";
import type { Fetch } from "./proxied.ts";

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

const proxied = new Map<string, Promise<Fetch>>();

/** Node's own `fetch` ignores the proxy variables. This one obeys them. */
export function fetchIn(environment: Environment): Fetch {
  return async (url, options) => {
    const proxy = proxyFor(new URL(String(url)), environment);
    if (!proxy) return fetch(url, options);
    const send = proxied.get(proxy) ?? import("./proxied.ts").then(({ fetchThrough }) => fetchThrough(proxy));
    proxied.set(proxy, send);
    return (await send)(url, options);
  };
}

/** This machine's own servers are never behind one. */
export function proxyFor({ protocol, hostname, port }: URL, environment: Environment): string | undefined {
  const variable = (name: string): string => (environment[name.toLowerCase()] || environment[name] || "").trim();
  const isSecure = protocol === "https:";
  const name = isSecure && variable("HTTPS_PROXY") ? "HTTPS_PROXY" : "HTTP_PROXY";
  const given = variable(name);
  const isExempt = (entry: string): boolean => {
    const [, domain, itsPort] = /^(?:\*?\.)?(.+?)(?::(\d+))?$/.exec(entry) ?? [];
    const isHost = domain === "*" || `.${hostname}`.endsWith(`.${domain}`);
    return isHost && (!itsPort || itsPort === (port || (isSecure ? "443" : "80")));
  };
  if (
    !given ||
    LOOPBACK.test(hostname) ||
    variable("NO_PROXY")
      .toLowerCase()
      .split(/[\s,]+/)
      .some(isExempt)
  )
    return undefined;
  const proxy = given.includes("://") ? given : `http://${given}`;
  if (/^https?:/.test(proxy) && URL.canParse(proxy)) return proxy;
  throw new InputError("bad-settings", `${name} names no HTTP proxy; set it to an http(s) URL, or unset it.`);
}

/** An error's message with those of its causes. One within a stream is the provider's plain JSON, and Gemini's is a list. */
export function causeOf(error: unknown): string {
  if (Array.isArray(error)) return causeOf(error[0]);
  if (!isMapping(error)) return String(error ?? "");
  const own = [error.message, error.detail].find((text) => typeof text === "string") ?? "";
  const more = causeOf(error.cause ?? error.error ?? error.errors);
  return own.includes(more) ? own : [own, more].filter(Boolean).join(": ");
}
