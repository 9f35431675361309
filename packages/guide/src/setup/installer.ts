import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { withoutModelKeys } from "@stepwright/executors";
import { disk, invocationOf } from "@stepwright/files";
import { InputError, StepwrightError, shellWord } from "@stepwright/parser";
import type { Environment } from "@stepwright/secrets";
import { findIdes } from "./ides.ts";

/** The newest release that Stepwright is tested with. */
export const RELEASE = "6.12.0";

/** Runs BMad's own installer in a folder, with the method's module, for the IDEs that are there. */
export async function installBmad(root: string, release: string, environment: Environment): Promise<void> {
  if (!/^(?:\d+\.\d+\.\d+[\w.-]*|latest)$/.test(release))
    throw new InputError("usage", `"${release}" is no release of BMad; give one such as ${RELEASE}, or latest.`);
  // Recent releases keep their workflows only in a tool's folder, so there has to be one.
  const tools =
    (await findIdes(root, environment)).map(({ installerName }) => installerName).join(",") || "claude-code";
  const choices = ["--directory", root, "--modules", "bmm", "--tools", tools, "--yes"];
  const words = ["npx", "--yes", `bmad-method@${release}`, "install", ...choices];
  const invocation = invocationOf(words, root, withoutModelKeys(environment, []));
  if (!invocation)
    throw new InputError("no-npx", "BMad's installer is started by npx, which is not on the PATH; install npm.");

  const child = spawn(invocation.file, invocation.args, { ...invocation.options, stdio: ["ignore", "pipe", "pipe"] });
  let said = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      said = (said + text).slice(-1_000);
    });
  }
  const [exit] = await once(child, "close");
  // It exits with 0 when it has put a question and got no answer.
  if (exit === 0 && (await disk.kind(join(root, "_bmad")))) return;
  const byHand = words.slice(0, 4).map(shellWord).join(" ");
  const lastWords = stripVTControlCharacters(said).trim();
  throw new StepwrightError(
    "installer",
    `BMad's installer did not finish; run \`${byHand}\` yourself.${lastWords && ` Its last words:\n${lastWords}`}`,
  );
}
