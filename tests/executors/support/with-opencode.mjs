import { execFile } from "node:child_process";

/** Runs the command with opencode on this mock model, prints the outcome, and stops the model. */
export function runWithOpencode(model, bin, root, words) {
  const options = { baseURL: `${model.url}/v1`, apiKey: "none" };
  const config = {
    model: "mock/m",
    share: "disabled",
    enabled_providers: ["mock"],
    provider: { mock: { npm: "@ai-sdk/openai-compatible", options, models: { m: {} } } },
  };
  const off = ["AUTOUPDATE", "MODELS_FETCH", "DEFAULT_PLUGINS", "LSP_DOWNLOAD"].map((name) => [
    `OPENCODE_DISABLE_${name}`,
    "1",
  ]);
  const env = { ...process.env, ...Object.fromEntries(off), OPENCODE_CONFIG_CONTENT: JSON.stringify(config) };
  const args = [bin, "-C", root, ...words, "--executor", "acp:opencode", "--yolo", "--json"];

  execFile(process.execPath, args, { env }, (_error, stdout, stderr) => {
    process.stdout.write(stdout);
    process.stderr.write(stderr);
    model.stop();
  });
}
