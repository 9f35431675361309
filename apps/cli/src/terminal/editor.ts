import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { invocationOf, splitCommand, textIn } from "@stepwright/sdk/apps";
import { printWarning } from "../output/print.ts";

const USUAL = process.platform === "win32" ? ["notepad"] : ["vim", "nano", "vi"];

/** What the person makes of a text in their editor. Undefined, with a warning, when that cannot be had. */
export function inEditor(text: string): string | undefined {
  const folder = mkdtempSync(join(tmpdir(), "stepwright-"));
  const file = join(folder, "draft.md");
  writeFileSync(file, text);
  try {
    const written = edit(file) ? textIn(readFileSync(file), file) : undefined;
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    return written;
  } catch (error) {
    printWarning(`What you wrote is kept in ${file}. ${error instanceof Error ? error.message : error}`);
    return undefined;
  }
}

function edit(file: string): boolean {
  const named = process.env.VISUAL || process.env.EDITOR;
  // A path with spaces in it is often given with no quotes.
  const commands = named ? [[named], splitCommand(named)] : USUAL.map((name) => [name]);
  const editor = commands.map((words) => invocationOf([...words, file], process.cwd(), process.env)).find(Boolean);
  if (editor && !spawnSync(editor.file, editor.args, { ...editor.options, stdio: "inherit" }).error) return true;
  printWarning("Your editor could not be started; set $EDITOR to one that is installed.");
  return false;
}
