import { readFile, rm } from "node:fs/promises";
import { resolve } from "node:path";
import { build } from "esbuild";

/** `import text from "./file.md?raw"`, as vitest reads it. The built-in step files travel inside the bundle. */
const rawText = {
  name: "raw-text",
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.replace("?raw", "")),
      suffix: "?raw",
    }));
    bundler.onLoad({ filter: /\.(md|csv)$/ }, async ({ path }) => ({ contents: await readFile(path), loader: "text" }));
  },
};

const { version } = JSON.parse(await readFile("../../package.json", "utf8"));

const outdir = process.argv[2] ?? "dist";

await rm(outdir, { recursive: true, force: true });
await build({
  entryPoints: ["src/bmad.ts"],
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Less text to parse at each start. Names stay, so that stack traces can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  define: { STEPWRIGHT_VERSION: JSON.stringify(version) },
  // Bundled CommonJS dependencies still require Node's own modules.
  banner: {
    js: 'import { createRequire as nodeRequire } from "node:module"; const require = nodeRequire(import.meta.url);',
  },
  plugins: [rawText],
});
