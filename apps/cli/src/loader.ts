import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

export interface LoadedProgram {
  main: typeof import("./program.ts").main;
  /** Stores the bytecode of all that has run so far. */
  keepBytecode(): void;
}

/**
 * Loads the program's chunks, with the bytecode that the build kept of them. Compiling is otherwise a third of a
 * command's time, and Node 20 caches none of it. Another version of Node finds no bytecode, and compiles as usual.
 */
export function loadProgram(folder: string): LoadedProgram {
  const bytecodeFolder = join(folder, `v8-${process.versions.v8}-${process.arch}`);
  const requireOther = createRequire(join(folder, "program.js"));
  const chunks = new Map<string, { exports: unknown; script: Script }>();

  function load(name: string): unknown {
    if (!name.startsWith("./")) return requireOther(name);
    const known = chunks.get(name);
    if (known) return known.exports;
    const filename = join(folder, name);
    const source = `(function (module, require, chunkUrl) {"use strict";${readFileSync(filename, "utf8")}\n})`;
    const chunk = { exports: {}, script: new Script(source, { filename, cachedData: bytecodeOf(name) }) };
    chunks.set(name, chunk);
    chunk.script.runInThisContext()(chunk, load, pathToFileURL(filename).href);
    return chunk.exports;
  }

  function bytecodeOf(name: string): Buffer | undefined {
    try {
      return readFileSync(join(bytecodeFolder, `${name}.bin`));
    } catch {
      return undefined;
    }
  }

  return {
    main: (load("./program.js") as Pick<LoadedProgram, "main">).main,
    keepBytecode() {
      mkdirSync(bytecodeFolder);
      for (const [name, { script }] of chunks)
        writeFileSync(join(bytecodeFolder, `${name}.bin`), script.createCachedData());
    },
  };
}
