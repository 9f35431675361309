import { spawnSync } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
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
  const entryOf = (folder) => join(emitted, "packages", folder, "src/index.d.ts");
  try {
    emitDeclarations(emitted);
    const workspace = {
      name: "workspace",
      resolveId: (id) => (id.startsWith("@stepwright/") ? entryOf(id.slice("@stepwright/".length)) : null),
    };
    const bundle = await rollup({
      input: entryOf(name),
      external: (id) => external.includes(id) || /^(?!\.|\/|[A-Z]:|@stepwright\/)/.test(id),
      treeshake: { moduleSideEffects: false },
      plugins: [workspace, dts()],
    });
    const [{ code, imports }] = (await bundle.generate({ format: "es" })).output;
    const inline = [...code.matchAll(/\bimport\(["']([^"']+)/g)].map(([, id]) => id);
    const foreign = [...imports, ...inline].filter((id) => !external.includes(id));
    if (foreign.length > 0) throw new Error(`The public types of ${name} need ${foreign.join(", ")}; keep those out.`);
    return code;
  } finally {
    await rm(emitted, { recursive: true, force: true });
  }
}

/** With the root's compiler, which is many times faster. Finding type errors is left to `npm run typecheck`. */
function emitDeclarations(outDir) {
  const compiler = dirname(createRequire(join(ROOT, "package.json")).resolve("typescript/package.json"));
  const args = [join(compiler, "bin/tsc"), "--project", join(ROOT, "tsconfig.types.json"), "--outDir", outDir];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`The declarations could not be written:\n${stdout}${stderr}`);
}
