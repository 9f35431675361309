import { execFile } from "node:child_process";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { BIN, cleanEnvironment } from "../support/cli.ts";

/** The built library, beside the built command. */
export const LIBRARY = pathToFileURL(join(dirname(BIN), "index.js")).href;

/** Files that make `import "stepwright"` mean the built library. */
export const INSTALLED = {
  "node_modules/stepwright/package.json": '{ "name": "stepwright", "type": "module", "exports": "./index.js" }',
  "node_modules/stepwright/index.js": `export * from ${JSON.stringify(LIBRARY)};`,
};

/** Runs Node in a folder, and gives what it printed. Rejects if it fails. */
export function node(cwd, ...args) {
  return promisify(execFile)(process.execPath, args, { cwd, env: cleanEnvironment() });
}
