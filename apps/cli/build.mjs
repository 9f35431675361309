// `node build.mjs [OUTDIR] [--types]` bundles the command and the library. They share their chunks.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { bundleCode } from "@stepwright/bundler/code";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { types: { type: "boolean" } } });
const [outdir = "dist"] = positionals;
// The root is the package that ships, so a dependency or peer dependency that it names stays out of the bundle.
const manifest = JSON.parse(await readFile("../../package.json", "utf8"));

await bundleCode(manifest, {
  entryPoints: { bmad: "src/bmad.ts", index: "../../packages/sdk/src/index.ts" },
  outdir,
  // Less text to parse at each start. Names stay, so that stack traces can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  // write-file-atomic seasons the names of its temporary files with `__filename`, which a module does not have.
  define: { STEPWRIGHT_VERSION: JSON.stringify(manifest.version), __filename: "import.meta.url" },
  // Bundled CommonJS dependencies still require Node's own modules.
  banner: {
    js: 'import { createRequire as nodeRequire } from "node:module"; const require = nodeRequire(import.meta.url);',
  },
});

if (values.types) {
  const { bundleTypes } = await import("@stepwright/bundler/types");
  await writeFile(join(outdir, "index.d.ts"), await bundleTypes("sdk"));
}
