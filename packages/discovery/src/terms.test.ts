import { expect, test } from "vitest";
import { phrasesOf, termsOf } from "./terms.ts";

const words = (text) => Array.from(termsOf(text).values(), ({ word }) => word);

test.each([
  ["closeAccount(id)", ["close", "Account", "closeAccount", "id"]],
  ["MAX_SIZE", ["MAX", "SIZE", "MAX_SIZE"]],
  ["HTTPServer for URLs", ["HTTP", "Server", "HTTPServer", "URLs"]],
  ["закрытьСчёт", ["закрыть", "Счёт", "закрытьСчёт"]],
  ["申请退款 v2", ["申请", "请退", "退款", "v2"]],
])("%j is split", (text, expected) => expect(words(text)).toEqual(expected));

test.each(["close closes closed Closing", "story stories", "config configuration", "class classes"])(
  "%j are one term",
  (text) => expect(words(text)).toHaveLength(1),
);

test("a name is the same term however it is joined", () => {
  expect(words("closeAccount close_account CLOSE_ACCOUNT")).toHaveLength(3);
});

test("phrases are neighbours in one order, whatever their endings, and filler words part them", () => {
  expect(phrasesOf("Closing accounts")).toEqual(phrasesOf("close account"));
  expect(phrasesOf("close account")).not.toEqual(phrasesOf("account close"));
  expect([phrasesOf("close the account").size, phrasesOf("关闭账户").size]).toEqual([0, 2]);
});
