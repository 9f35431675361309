// The command's form: a script for each source module, which is loaded when one of its names is first used. A command
// thus pays for the code that it runs, however much else is imported. Our packages declare `sideEffects: false`.
import { basename } from "node:path";
import { build, transform } from "esbuild";
import { forNode, writeNotices } from "./code.mjs";

const isLibrary = (file) => file.includes("node_modules/");
const isSource = (file) => !isLibrary(file) && file.endsWith(".ts");

/** For finding our own modules, which is much quicker without them. */
const withoutLibraries = {
  name: "without-libraries",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === "entry-point" || path.startsWith("@stepwright/") ? undefined : { external: true },
    ),
};

/**
 * The scripts by name, that of `entry` first. Each is the body of a function of `module`, `require` and `programUrl`,
 * since V8 gives no bytecode of an ES module on Node 20. Only the libraries' licences are written to `outdir`.
 */
export async function bundleScripts(manifest, entry, { outdir, ...given }) {
  const options = { ...forNode(manifest), ...given, outdir, splitting: true, metafile: true, write: false };
  const { metafile: own } = await build({
    ...options,
    entryPoints: [entry],
    plugins: [withoutLibraries, ...options.plugins],
  });
  // esbuild gives a module a chunk of its own once it is an entry point. Those that import one another share one.
  const entryPoints = Object.values(own.outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .filter(isSource);
  const { metafile, outputFiles } = await build({ ...options, entryPoints, entryNames: "[name]-[hash]" });
  await writeNotices(outdir, metafile);
  const chunks = chunksOf(metafile, outputFiles);

  const needed = new Set([[...chunks.values()].find(({ entryPoint }) => entryPoint === entry)]);
  for (const { imports } of needed) for (const chunk of imports) needed.add(chunk);
  const scripts = [...needed].map(async (chunk) => [chunk.name, await toScript(chunk, chunks, metafile.inputs)]);
  return Object.fromEntries(await Promise.all(scripts));
}

/** By their files' names. Each is named after its last module, which is what a stack trace then shows. */
function chunksOf({ outputs }, outputFiles) {
  const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const chunks = new Map();
  for (const [path, { inputs, entryPoint }] of Object.entries(outputs)) {
    const [file, modules] = [basename(path), Object.keys(inputs).filter((each) => isLibrary(each) || isSource(each))];
    const label = modules.at(-1)?.replace(/^.*(?:node_modules|packages|\.\.)\/|\.\w+$/g, "");
    chunks.set(file, { name: `./${label ? `${label}.` : ""}${file}`, text: texts.get(file), modules, entryPoint });
  }
  for (const [path, { imports }] of Object.entries(outputs)) {
    const own = imports.filter(({ external }) => !external);
    const chunkOf = (each) => chunks.get(basename(each.path));
    const reached = own.filter(({ kind }) => kind === "import-statement").map(chunkOf);
    Object.assign(chunkOf({ path }), { imports: own.map(chunkOf), reached });
  }
  return chunks;
}

async function toScript(chunk, chunks, inputs) {
  const { code } = await transform(withPlainExports(chunk).replace(/\bimport"\.\/[^"]+\.js";/g, ""), {
    format: "cjs",
    target: "node20",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "programUrl" },
    minifyWhitespace: true,
  });
  const libraries = librariesOf(chunk, chunks, inputs).map(({ name }) => `require("${name}");`);
  const named = requiringAtUse(code).replace(/\brequire\("\.\/([^"]+\.js)"\)/g, (call, file) =>
    chunks.has(file) ? `require("${chunks.get(file).name}")` : call,
  );
  return libraries.join("") + named;
}

/** Our modules export only constants, which need none of the getters that keep a binding live. */
function withPlainExports({ text, modules, entryPoint }) {
  if (entryPoint || modules.some(isLibrary)) return text;
  return text.replace(
    /\bexport\{([^}]*)\};\s*$/,
    (_, names) => `module.exports={${names.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1")}};`,
  );
}

/** Moves each `require` that esbuild has made of an import to where the import is used. */
function requiringAtUse(code) {
  const calls = new Map();
  return code
    .replace(/\bvar (import_[\w$]+)=(require\("(?:\.\/|node:)[^"]+"\));/g, (_, name, call) => {
      calls.set(name, call);
      return `var ${name};`;
    })
    .replace(/\b(import_[\w$]+)\./g, (use, name) => (calls.has(name) ? `(${name}??=${calls.get(name)}).` : use));
}

/** A library may have side effects, so all its chunks are loaded along with the module that imports it. */
function librariesOf(chunk, chunks, inputs) {
  const files = new Set(chunk.modules.filter(isSource));
  for (const file of files) {
    for (const { path, kind } of inputs[file].imports)
      if (kind === "import-statement" && isLibrary(path)) files.add(path);
  }
  const entry = [...chunks.values()].find(({ entryPoint }) => chunk.modules.includes(entryPoint));
  return (entry?.reached ?? []).filter((other) => other !== chunk && other.modules.some((file) => files.has(file)));
}
