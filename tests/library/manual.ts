import { readFile } from "node:fs/promises";

/** The first program on a page of the repository, and what the page says that it prints. */
export async function firstProgramIn(page) {
  const text = await readFile(new URL(`../../${page}`, import.meta.url), "utf8");
  return { program: /^```js\n(.*?)\n```$/ms.exec(text)[1], printed: /^```text\n(.*?)```$/ms.exec(text)[1] };
}
