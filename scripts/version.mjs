// Changesets versions the workspace's packages, which leave out the root. The root ships the CLI, so it follows that.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifest, pnpm, ROOT } from "./pnpm.mjs";

pnpm("Applying the changesets…", "exec changeset version");
const { version } = JSON.parse(readFileSync(join(ROOT, "apps/cli/package.json"), "utf8"));
writeFileSync(join(ROOT, "package.json"), `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);
console.error(`${manifest.name} is at ${version}.`);
