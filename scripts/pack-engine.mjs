// `npm run pack:engine [-- FOLDER]` packs the engine, and the parser and files packages that it stands on.
import { resolve } from "node:path";
import { install, pnpm } from "./pnpm.mjs";

const folder = resolve(process.argv[2] ?? ".");
install();
for (const name of ["parser", "files", "engine"]) {
  pnpm(`Packing @stepwright/${name} into ${folder}…`, `--dir packages/${name} pack --pack-destination "${folder}"`);
}
