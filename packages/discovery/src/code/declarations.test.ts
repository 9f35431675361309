import { expect, test } from "vitest";
import { declarationsIn } from "./declarations.ts";

test.each([
  [
    "a.ts",
    "export async function pay() {\n  const fee = 1;\n}\nconst rate = 2;\nexport type Coin = 1;",
    ["pay", "Coin"],
  ],
  ["a.js", "function pay() {}\nfunction hide() {}\nmodule.exports = { pay };", ["pay"]],
  ["a.py", "class Till:\n    def open(self): ...\ndef _hide(): ...\nasync def pay(): ...", ["Till", "pay"]],
  ["a.go", "type Till struct{}\nfunc (t *Till) Open() {}\nfunc hide() {}\nfunc Pay() {}", ["Till", "Pay"]],
  ["a.rs", "pub struct Till;\nfn hide() {}\npub(crate) const fn pay() {}", ["Till", "pay"]],
  [
    "A.java",
    "public final class Till {\n    public List<Coin> pay(int n) {\n    private void hide() {",
    ["Till", "pay"],
  ],
  ["a.kt", "data class Till(val n: Int)\nprivate fun hide() {}\nfun pay() {}", ["Till", "pay"]],
  ["a.c", "static int hide(void) {\nint pay(int n) {", ["pay"]],
  ["a.gd", "class_name Till\nfunc _ready():\nfunc pay():", ["Till", "pay"]],
])("what %s exports", (path, text, names) => {
  expect(declarationsIn(path, text).flatMap(({ name, isExported }) => (isExported ? name : []))).toEqual(names);
});

test("an imported type is not declared", () => {
  expect(declarationsIn("a.ts", 'import {\n  type Till,\n  type Coin as Cent,\n} from "./till";')).toEqual([]);
});
