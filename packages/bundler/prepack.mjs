// Builds the package in the current folder into what its `publishConfig` points at.
import { readFile, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { bundleCode, externalsOf } from "./code.mjs";
import { bundleTypes } from "./types.mjs";

if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
  throw new Error("Only pnpm fills in this package's exports and versions; run `npm run pack:engine` at the root.");
}

const manifest = JSON.parse(await readFile("package.json", "utf8"));
await bundleCode(manifest, { entryPoints: ["src/index.ts"], outdir: "dist" });
await writeFile("dist/index.d.ts", await bundleTypes(basename(process.cwd()), externalsOf(manifest)));
