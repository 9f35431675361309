// Loaded with --import. Notes each use of the disk, processes, the network, the terminal or the exit in `globalThis.io`,
// and the URL of each module that is loaded in `globalThis.loaded`.
import childProcess from "node:child_process";
import fs from "node:fs";
import { Session } from "node:inspector";
import { syncBuiltinESMExports } from "node:module";
import net from "node:net";

globalThis.io = [];
globalThis.loaded = [];

// V8 is asked, since the way in which Node's loader reads a module differs between releases.
const inspector = new Session();
inspector.connect();
inspector.on("Debugger.scriptParsed", ({ params: { url } }) => {
  if (url.startsWith("file:") && !url.includes("[eval")) globalThis.loaded.push(url);
});
inspector.post("Debugger.enable");

function watch(owner, names) {
  for (const name of names) {
    owner[name] = new Proxy(owner[name], {
      apply(target, self, args) {
        // Node's module loader goes through the same functions, some of which call each other.
        const [, ...frames] = new Error().stack.split("\n");
        const caller = frames.find((frame) => !frame.includes(import.meta.url) && !frame.includes("node:fs:"));
        const isLoader = caller?.includes("node:internal/modules/");
        if (!isLoader) globalThis.io.push(`${name} ${args[0]}`);
        return Reflect.apply(target, self, args);
      },
    });
  }
}

// Those that take a descriptor are left out: getting one is seen already.
const byPath = (owner) =>
  Object.keys(owner).filter(
    (name) => /^(?!f|close|(?:read|write)v?(?:Sync)?$)[a-z]/.test(name) && typeof owner[name] === "function",
  );
watch(fs, byPath(fs));
watch(fs.promises, byPath(fs.promises));
watch(childProcess, ["spawn", "spawnSync", "exec", "execSync", "execFile", "execFileSync", "fork"]);
watch(net.Socket.prototype, ["connect"]);
watch(process, ["exit", "on", "once"]);
syncBuiltinESMExports();
