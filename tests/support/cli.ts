import { spawn } from "node:child_process";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";

/** The built command. STEPWRIGHT_BIN points the tests at another build, such as an installed one. */
export const BIN = process.env.STEPWRIGHT_BIN ?? fileURLToPath(new URL("../../apps/cli/dist/bmad.js", import.meta.url));

/** No key, proxy or personal setting of whoever runs the tests reaches the product. */
export function cleanEnvironment(extra = {}) {
  return { PATH: process.env.PATH, HOME: tmpdir(), LANG: "C.UTF-8", ...extra };
}

/** Runs the command as a person would, without a terminal. */
export function bmadText(folder, args, env = {}) {
  const child = spawn(process.execPath, [BIN, "-C", folder, ...args], {
    env: cleanEnvironment(env),
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  return new Promise((resolve) => child.on("close", (exit) => resolve({ exit, ...output })));
}

/** Runs the command with --json, and gives what it printed together with its exit code. */
export async function bmad(folder, args, env = {}) {
  const { exit, stdout, stderr } = await bmadText(folder, ["--json", ...args], env);
  if (!stdout.startsWith("{"))
    throw new Error(`bmad ${args.join(" ")} printed no JSON (exit ${exit}): ${stdout}${stderr}`);
  return { exit, ...JSON.parse(stdout) };
}

/** Answers the request that a state waits on. */
export function reply(folder, state, text, fields = {}, env = {}) {
  return bmad(folder, ["answer", state.run, state.request.id, "--data", JSON.stringify({ text, ...fields })], env);
}
