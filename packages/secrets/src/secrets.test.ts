import fc from "fast-check";
import { expect, test } from "vitest";
import { isWords } from "./looks.ts";
import { Secrets } from "./secrets.ts";

// Built from parts, so that no scanner takes this file for a leak.
const RANDOM = "a1B2c3D4e5F6g7H8i9J0k1L2";
const dashes = "-".repeat(5);
const SECRETS = [
  "mysql://app:s3cret!@db",
  "redis://:s3cret@cache",
  `AKIA${"A1".repeat(8)}`,
  `sk_live_${RANDOM}`,
  `sk-ant-api03-${RANDOM}`,
  `ghp_${RANDOM}`,
  `eyJ${RANDOM}.${RANDOM}.${RANDOM}`,
  `${dashes}BEGIN RSA PRIVATE KEY${dashes}\r\n${RANDOM}\r\n${RANDOM}==\r\n${dashes}END RSA PRIVATE KEY${dashes}`,
  `API_KEY=${RANDOM}`,
  `"password": "${RANDOM}"`,
  `**Token:** \`${"0f".repeat(16)}\``,
  `Authorization: Bearer ${RANDOM}`,
  "https://from-the-env-42@host/repo",
];
const secrets = () =>
  new Secrets({
    HOUSE_TOKEN: "from-the-env-42",
    OPENAI_API_KEY: "not-needed",
    SSH_KEY: "/home/dev/key",
    SONAR_PROJECT_KEY: "ledger-web-frontend",
    BUILD_KEY: "com.acme:ledger",
    BUCKET_KEY: "ledger-artifacts",
  });

test.each(SECRETS)("masks %j, and keeps its lines", (text) => {
  const masked = secrets().mask(text);

  expect(masked).toContain("[secret:");
  expect(masked).not.toMatch(/s3cret|a1B2|A1A1|0f0f0f0f|from-the-env/);
  expect(masked.split("\n")).toHaveLength(text.split("\n").length);
});

test.each([
  "story_key: 2-4-user-authentication-flow-with-oauth2",
  "story_key: 2-3-argon2idhashing-for-users",
  "token: getAccessTokenFromRequest",
  "commit 0f3a9c1d0f3a9c1d0f3a9c1d0f3a9c1d0f3a9c1d",
  `postgres://user:password@localhost and postgres://app:\${DB_PASSWORD}@db`,
  "postgres://team:…@db/runs",
  "http://localhost:3000/users/@me",
  "sk-this-is-a-long-css-class-name",
  "A key is not-needed; see /home/dev/key",
  "signingKey: hexStringToUint8Array(text)",
  "secret = toBase64UrlEncodedString",
  "key: utf8ToArrayBufferHelper.encode",
  "const token = mkJwtHs256ForUsrId42x(user)",
  "key: uploads/2026/a1b2c3d4e5f6a7b8c9d0.pdf",
  "Idempotency-Key: 3f2b8c1e-0d4a-4c6b-9e7f-1a2b3c4d5e6f",
  `publicKey: "${RANDOM}"`,
  "process.env.npm_config_user_agent and npm_package_dependencies_react",
  `ghp_${"x".repeat(36)} and xoxb-your-bot-token-goes-here`,
  "http://localhost:3000?email=kim@example.com and redis://app:changeme@cache",
  "Deploy apps/ledger-web-frontend as com.acme:ledger to ledger-artifacts",
])("leaves %j alone", (text) => expect(secrets().mask(text)).toBe(text));

test("masking twice is masking once, and another process can undo it from the text alone", () => {
  const texts = fc.array(fc.oneof(fc.constantFrom(...SECRETS, "\n", " "), fc.string())).map((parts) => parts.join(" "));
  const holds = (text) => {
    const masked = secrets().mask(text);
    expect([secrets().mask(masked), secrets().restore(masked, text)]).toEqual([masked, text]);
  };
  fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 300 });
});

test("gives a file no value that it did not hold", () => {
  const masked = secrets().mask("from-the-env-42");

  expect(secrets().restore(masked, "Other text")).toBe(masked);
});

test("a mark that is copied to another file gets its value, unless that is a key from the environment alone", () => {
  const copying = secrets();
  const address = "mysql://app:s3cret!@db";
  const [marked, key] = [copying.mask(address), copying.mask("from-the-env-42")];

  expect(copying.forFile(marked, "Other text")).toBe(address);
  expect(copying.forFile(`${marked} again`, marked)).toBe(`${marked} again`);
  expect(() => copying.forFile(key)).toThrow(expect.objectContaining({ code: "secret-mark" }));
  expect(copying.forFile(copying.quote("A file has from-the-env-42"))).toBe("A file has from-the-env-42");
});

test.each([
  ["hex", "0123456789abcdef"],
  ["base62", "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"],
  ["base36", "abcdefghijklmnopqrstuvwxyz0123456789"],
])("next to no random %s key is taken for words", (_, alphabet) => {
  const key = fc.noBias(fc.string({ unit: fc.constantFrom(...alphabet), minLength: 24, maxLength: 24 }));

  expect(fc.sample(key, { seed: 1, numRuns: 2_000 }).filter(isWords).length).toBeLessThan(4);
});

test.each([
  ["board_token", RANDOM, true],
  ["apiKey", "0f".repeat(16), true],
  ["db_password", "hunter2!", true],
  ["story_key", "2-3-argon2idhashing-for-users", false],
  ["review_pass", "second-of-3", false],
  ["needs_password", "Required", false],
  ["db_password", "{env_password}", false],
  ["db_password", "https://elsewhere.example/v1", false],
  ["db_password", "x;./other.sh", false],
  ["ssh_key", `/home/${RANDOM}/key`, false],
  ["commit", "0f".repeat(20), false],
])("whether the variable %s = %j is hidden wherever it appears: %j", (name, value, isHidden) => {
  const learning = secrets();

  expect([learning.learn({ [name]: value }), learning.learn({ [name]: value })]).toEqual([isHidden, false]);
  expect(learning.mask(`Send ${value} along`).includes(value)).toBe(!isHidden);
  expect(learning.hideKeys(value)).toBe(value);
});
