import { expect, test } from "vitest";
import { bundleTypes } from "../../packages/bundler/types.mjs";

const HEAD = `# Public types

The declarations that \`import "stepwright"\` gives; the last two lines list the names that can be imported.
[Embedding](embedding.md) says how to use them. This page is written by \`npm run api\`, and a test fails when it is out
of date, so every change to the API shows in review.`;

test("docs/api.md has the public types; after a change that is meant, run `npm run api`", async () => {
  const page = `${HEAD}\n\n\`\`\`\`ts\n${await bundleTypes("sdk")}\`\`\`\`\n`;

  await expect(page).toMatchFileSnapshot("../../docs/api.md");
});
