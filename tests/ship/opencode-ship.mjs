// Started inside a network namespace: ships the shop's epic with opencode and a mock model, and prints the outcome.
import { startModel } from "../executors/support/model-server.mjs";
import { runWithOpencode } from "../executors/support/with-opencode.mjs";
import { shopScript } from "./scripted-model.mjs";

const [bin, root] = process.argv.slice(2);
runWithOpencode(await startModel(shopScript), bin, root, [
  "ship",
  "epic",
  "1",
  "--check",
  "sh check.sh && echo checked",
]);
