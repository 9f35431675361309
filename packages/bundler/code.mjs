import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { build } from "esbuild";

/** `import text from "./file.md?raw"`, as vitest reads it. The built-in step files travel inside the bundle. */
const rawText = {
  name: "raw-text",
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.replace("?raw", "")),
      suffix: "?raw",
    }));
    bundler.onLoad({ filter: /./ }, async ({ path, suffix }) =>
      suffix === "?raw" ? { contents: await readFile(path), loader: "text" } : undefined,
    );
  },
};

/** DBOS requires these only to export telemetry, which is never turned on, and does not depend on them. */
const withoutDbosTelemetry = {
  name: "without-dbos-telemetry",
  setup(bundler) {
    bundler.onResolve({ filter: /^(?:winston|@opentelemetry\/)/ }, ({ importer }) =>
      importer.includes("@dbos-inc") ? { external: true } : undefined,
    );
  },
};

/** gray-matter is always given a YAML engine of ours, so its own need not be loaded at each start. */
const withoutSecondYaml = {
  name: "without-second-yaml",
  setup(bundler) {
    bundler.onResolve({ filter: /^js-yaml$/ }, ({ importer }) =>
      importer.includes("gray-matter") ? { path: "js-yaml", namespace: "unused" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({
      contents: 'exports.safeLoad = exports.safeDump = () => { throw new Error("js-yaml is not bundled."); };',
    }));
  },
};

/** What the package's users install for themselves. Everything else is bundled. */
export function externalsOf({ dependencies, peerDependencies, optionalDependencies }) {
  return Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
}

export function forNode(manifest) {
  const plugins = [rawText, withoutDbosTelemetry, withoutSecondYaml];
  return { bundle: true, format: "esm", platform: "node", target: "node20", external: externalsOf(manifest), plugins };
}

/** Bundles each entry into one file of its own. */
export async function bundleAlone(manifest, options) {
  await build({ ...forNode(manifest), ...options });
}

/** Empties `outdir` and bundles into it, for the package that has this manifest. The rest are esbuild's options. */
export async function bundleCode(manifest, { outdir, ...options }) {
  await rm(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    outdir,
    ...forNode(manifest),
    splitting: true,
    metafile: true,
    ...options,
  });
  await writeNotices(outdir, metafile);
}

export async function writeNotices(outdir, { inputs }) {
  const notices = await noticesFor(Object.keys(inputs));
  await mkdir(outdir, { recursive: true });
  if (notices) await writeFile(join(outdir, "THIRD-PARTY-LICENSES.txt"), notices);
}

/** The licences of bundled packages ask that their text go along with their code. */
async function noticesFor(inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].map(async (folder) => {
    const { name, version, license } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
    const files = (await readdir(folder)).filter((file) => /^(?:licen[cs]e|notice)(?:[.-]|$)/i.test(file));
    const texts = await Promise.all(files.map((file) => readFile(join(folder, file), "utf8")));
    return [`=== ${name} ${version} (${license ?? "see its text"}) ===`, ...texts].join("\n\n");
  });
  return [...new Set(await Promise.all(notices))].sort().join("\n\n");
}
