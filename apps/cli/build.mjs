// `node build.mjs [OUTDIR] [--types]` bundles the library, and the command in the form that src/loader.ts loads.
import { execFileSync } from "node:child_process";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { bundleAlone, bundleCode } from "@stepwright/bundler/code";
import { bundleScripts } from "@stepwright/bundler/scripts";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { types: { type: "boolean" } } });
const [outdir = "dist"] = positionals;
// The root is the package that ships, so a dependency or peer dependency that it names stays out of the bundle.
const manifest = JSON.parse(await readFile("../../package.json", "utf8"));

const options = {
  // Less text to read at each start. Names stay, so that stack traces can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  define: { STEPWRIGHT_VERSION: JSON.stringify(manifest.version) },
};
// Bundled CommonJS dependencies still require Node's own modules.
const banner = {
  js: 'import { createRequire as nodeRequire } from "node:module"; const require = nodeRequire(import.meta.url);',
};
const [command, precompile] = [resolve(outdir, "cli"), join(outdir, "precompile.js")];

await bundleCode(manifest, { ...options, banner, entryPoints: { index: "../../packages/sdk/src/index.ts" }, outdir });
const scripts = await bundleScripts(manifest, "src/program.ts", { ...options, outdir: command });
await bundleAlone(manifest, { entryPoints: ["src/bmad.ts", "src/precompile.ts"], outdir, define: options.define });
// Node's options would change the bytecode, and the builder's keys have no business here.
execFileSync(process.execPath, [precompile, command, "../../examples/project"], {
  env: { PATH: process.env.PATH },
  input: JSON.stringify(scripts),
  stdio: ["pipe", "ignore", "inherit"],
});
await rm(precompile);

if (values.types) {
  const { bundleTypes } = await import("@stepwright/bundler/types");
  await writeFile(join(outdir, "index.d.ts"), await bundleTypes("sdk"));
}
