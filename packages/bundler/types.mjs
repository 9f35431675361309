import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * The public types of `packages/<name>` as the text of one declaration file. It may import only from `external`,
 * since any other package would be missing where the types are used.
 */
export async function bundleTypes(name, external = []) {
  const emitted = await mkdtemp(join(tmpdir(), "stepwright-types-"));
  const entryOf = (folder, part = "") => join(emitted, "packages", folder, "src", part, "index.d.ts");
  const declarationsOf = (id, importer) => {
    if (id.startsWith("@stepwright/")) return entryOf(...id.split("/").slice(1));
    return id.startsWith(".") ? resolve(dirname(importer), id.replace(/\.ts$/, ".d.ts")) : undefined;
  };
  // What has no declarations here stays an import, which is shaken out unless the public types need it.
  const resolveId = (id, importer) => {
    const file = importer ? declarationsOf(id, importer) : id;
    return file && existsSync(file) && !external.includes(id) ? file : false;
  };

  try {
    const complaints = emitDeclarations(emitted);
    if (!existsSync(entryOf(name))) throw new Error(`No declarations were written for ${name}.\n${complaints}`);
    const bundle = await rollup({
      input: entryOf(name),
      treeshake: { moduleSideEffects: false },
      plugins: [{ name: "workspace", resolveId }, dts()],
    });
    const [{ code, imports }] = (await bundle.generate({ format: "es" })).output;
    const inline = [...code.matchAll(/\bimport\(["']([^"']+)/g)].map(([, id]) => id);
    const missing = [...imports, ...inline].filter((id) => !external.includes(id));
    if (missing.length === 0) return code;
    throw new Error(`The public types of ${name} need ${missing.join(", ")}, which users lack.\n${complaints}`);
  } finally {
    await rm(emitted, { recursive: true, force: true });
  }
}

/**
 * Uses the root's compiler, which is many times faster, and gives what it printed. It leaves out a file whose types it
 * cannot name, which matters only if that file is public. Type errors are for `npm run typecheck` to find.
 */
function emitDeclarations(outDir) {
  const compiler = dirname(createRequire(join(ROOT, "package.json")).resolve("typescript/package.json"));
  const args = [join(compiler, "bin/tsc"), "--project", join(ROOT, "tsconfig.types.json"), "--outDir", outDir];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  return stdout + stderr;
}
