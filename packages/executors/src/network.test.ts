import { expect, test } from "vitest";
import { proxyFor } from "./network.ts";

const PROXIES = { HTTPS_PROXY: "secure:8080", http_proxy: "http://plain", NO_PROXY: ".corp.example, llm.example:8443" };

test.each([
  ["https://api.example", "http://secure:8080"],
  ["http://api.example", "http://plain"],
  ["https://gpu.corp.example", undefined],
  ["https://corp.example", undefined],
  ["https://notcorp.example", "http://secure:8080"],
  ["https://llm.example:8443", undefined],
  ["https://llm.example", "http://secure:8080"],
  ["http://localhost:11434", undefined],
  ["http://[::1]:11434", undefined],
])("%s goes through %s", (url, proxy) => expect(proxyFor(new URL(url), PROXIES)).toBe(proxy));

test("a proxy of another kind is refused, and not passed by", () => {
  expect(() => proxyFor(new URL("https://api.example"), { HTTPS_PROXY: "socks5://gate" })).toThrow("HTTPS_PROXY");
});
