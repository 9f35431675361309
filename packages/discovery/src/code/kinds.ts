import { posix } from "node:path";

/** Source is known by what it is not, so that a language that nobody thought of counts too. */
const NOT_SOURCE = new RegExp(
  `\\.(?:${[
    "md|mdx|mdc|markdown|rst|adoc|txt|pdf|docx?|xlsx?|pptx?|excalidraw|drawio",
    "png|jpe?g|gif|webp|avif|ico|icns|bmp|tiff?|svg|psd|mp[34]|wav|ogg|flac|mov|webm|ttf|otf|woff2?|eot|glb|fbx",
    "zip|gz|tgz|bz2|xz|7z|tar|jar|exe|dll|so|dylib|a|o|class|pyc|wasm|bin|db|sqlite3?|onnx|pt|pkl",
    "csv|tsv|jsonl|parquet|log|out|bak|orig|tmp|patch|diff|snap|golden|map|min\\.js|min\\.css|tsbuildinfo|meta|import|uid",
    "lock|lockb|sum|resolved|context\\.xml",
  ].join(
    "|",
  )})$|[-.]lock\\.|^(?:licen[cs]e|copying|notice|readme|changelog|authors|codeowners|version|py\\.typed)$|^(?:sprint|.*workflow)-status\\.`,
  "i",
);
const BUILD_TEXT = /^(?:requirements[\w.-]*|CMakeLists)\.txt$/;
const MANIFEST =
  /^(?:package\.json|pyproject\.toml|requirements\.txt|go\.mod|Cargo\.toml|pom\.xml|build\.gradle(?:\.kts)?|Gemfile|composer\.json|pubspec\.yaml|Package\.swift|mix\.exs|CMakeLists\.txt|.*\.[cf]sproj)$/;
/** Other people's code, what tools leave, and documents. */
const NO_SOURCE_FOLDER =
  /^(?:\.(?!github$).*|_bmad(?:-output)?|node_modules|bower_components|third[-_]party|Pods|site-packages|__pycache__|dist)$/;
const TEST_FOLDER = /(?:^|\/)(?:tests?|__tests__|specs?|e2e|[^/]*\.Tests?)\//i;
const TEST_MARK = /^test[-_]|[-_.](?:tests?|spec|cy|e2e)(?=\.|$)|(?<=[a-z\d])(?:Tests?|Spec|IT)$/;
const SAMPLE_FOLDER = /(?:^|\/)(?:_*fixtures?_*|testdata|test-data|__snapshots__)\//i;
/** Often copied in from elsewhere, but some projects keep their own code there, so they are not skipped. */
const BORROWED_FOLDER = /(?:^|\/)(?:addons|extern|_?vendored|_vendor|Assets\/Plugins|wwwroot\/lib)\//;
/** A file of such a name stands for its folder. */
const ENTRY_NAME = /^(?:index|__init__|mod|page|route|\+page)$/;

export function isSourceName(name: string): boolean {
  if (name.startsWith(".")) return /.\.(?:ya?ml|[cm]?js|json|toml)$/.test(name);
  return BUILD_TEXT.test(name) || !NOT_SOURCE.test(name);
}

/** `parent` is the path of the folder above. Further down, `docs` or `vendor` may well be a route or a module. */
export function isSourceFolder(name: string, parent: string): boolean {
  if (parent === ".github") return name === "workflows" || name === "actions";
  return !NO_SOURCE_FOLDER.test(name) && !(parent === "" && /^(?:docs?|bmad|vendor)$/i.test(name));
}

/** Whether a path from the project's root is that of a source file, by its names alone. */
export function isSourcePath(path: string): boolean {
  const folders = path.split("/");
  const name = folders.pop() ?? "";
  return isSourceName(name) && folders.every((folder, at) => isSourceFolder(folder, folders.slice(0, at).join("/")));
}

/** A file that lists a package's dependencies. */
export function isManifest(name: string): boolean {
  return MANIFEST.test(name);
}

/** A manifest, or a file that wires a package's parts together. Work on anything may change it. */
export function isHub(path: string): boolean {
  return isManifest(nameOf(path)) || /^(?:main|app|index|root|router|routes|urls|program)$/i.test(bareName(path));
}

export function isTest(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_MARK.test(bareName(path));
}

/** Data that tests read. It is full of a story's words, and seldom changes. */
export function isSample(path: string): boolean {
  return SAMPLE_FOLDER.test(path);
}

export function mayBeBorrowed(path: string): boolean {
  return BORROWED_FOLDER.test(path);
}

/** What a file and its tests are both named after: `accounts` for `test_accounts.py` and `accounts/index.ts`. */
export function subjectName(path: string): string {
  const name = bareName(path).replace(TEST_MARK, "");
  return ENTRY_NAME.test(name) ? posix.basename(posix.dirname(path)) : name;
}

/** The same, to compare. */
export function subjectOf(path: string): string {
  return inOneSpelling(subjectName(path));
}

export function inOneSpelling(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, "");
}

/** Matches every path that may have this subject. It is far quicker than `subjectOf`, and a project may have very many. */
export function namePattern(subject: string): RegExp {
  return new RegExp(subject.match(/[a-z\d]/g)?.join("[^a-z\\d]*") ?? "", "i");
}

/** Settings and lists of dependencies, as opposed to code. */
export function isSettings(path: string): boolean {
  return isManifest(nameOf(path)) || /\.(?:json|toml|ya?ml)$/.test(path);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function bareName(path: string): string {
  const name = nameOf(path);
  return name.lastIndexOf(".") > 0 ? name.slice(0, name.lastIndexOf(".")) : name;
}
