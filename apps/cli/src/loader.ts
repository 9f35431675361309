import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { openPack, writePack } from "./pack.ts";

const CODE = "scripts.js";
const BYTECODE = `v8-${process.versions.v8}-${process.arch}.bin`;

export interface LoadedProgram {
  main: typeof import("./program.ts").main;
  /** Stores the bytecode of all that has run so far. */
  keepBytecode(): void;
}

/** Takes the scripts as the bundler gives them: by name, with the program's own first. */
export function storeProgram(folder: string, scripts: Record<string, string>): void {
  const wrapped = (body: string): string => `(function (module, require, programUrl) {"use strict";${body}\n});\n`;
  writePack(
    join(folder, CODE),
    Object.entries(scripts).map(([name, body]) => [name, Buffer.from(wrapped(body))]),
  );
}

/**
 * Loads the program's scripts as they are required, with the bytecode that the build kept of them. Compiling is
 * otherwise a third of a command's time, and Node 20 caches none of it. Another version of Node finds no bytecode, and
 * compiles as usual.
 */
export function loadProgram(folder: string): LoadedProgram {
  const [codeFile, bytecodeFile] = [join(folder, CODE), join(folder, BYTECODE)];
  const code = openPack(codeFile);
  const bytecode = existsSync(bytecodeFile) ? openPack(bytecodeFile) : undefined;
  const programUrl = pathToFileURL(codeFile).href;
  const requireOther = createRequire(codeFile);
  const modules = new Map<string, { exports: unknown; script: Script }>();

  function load(name: string): unknown {
    const known = modules.get(name);
    if (known) return known.exports;
    const source = code.read(name);
    if (!source) return requireOther(name);
    const script = new Script(source.toString(), { filename: name, cachedData: bytecode?.read(name) });
    const module = { exports: {}, script };
    modules.set(name, module);
    script.runInThisContext()(module, load, programUrl);
    return module.exports;
  }

  const [program = ""] = code.names();
  return {
    main: (load(program) as Pick<LoadedProgram, "main">).main,
    keepBytecode: () =>
      writePack(
        bytecodeFile,
        [...modules].map(([name, { script }]) => [name, script.createCachedData()]),
      ),
  };
}
