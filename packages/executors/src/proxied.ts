// A module of its own, since the bundle loses the names of a CommonJS package that is loaded with `import()`.
import { fetch, ProxyAgent } from "undici";

export type Fetch = (url: string | URL | Request, options?: RequestInit) => Promise<Response>;

export function fetchThrough(uri: string): Fetch {
  // Most proxies open a tunnel only to port 443, so plain HTTP is handed to them as it is.
  const dispatcher = new ProxyAgent({ uri, proxyTunnel: false });
  // The package's types and Node's are two copies of the same.
  return (url, options) => (fetch as unknown as Fetch)(url, { ...options, dispatcher } as object);
}
