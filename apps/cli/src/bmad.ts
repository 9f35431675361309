#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { loadProgram } from "./loader.ts";

// A reader that has seen enough, such as `head`, is no fault. Nor is a terminal that has been closed.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE" && error.code !== "EIO") throw error;
});

const args = process.argv.slice(2);
// Answered before anything else is loaded.
if (args.length === 1 && (args[0] === "--version" || args[0] === "-V")) process.stdout.write(`${STEPWRIGHT_VERSION}\n`);
else process.exitCode = await loadProgram(fileURLToPath(new URL("cli", import.meta.url))).main(args);
