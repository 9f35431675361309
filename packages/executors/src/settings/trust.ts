import { bullets, type ExecutorContext } from "@stepwright/engine";
import { disk, explained } from "@stepwright/files";
import { InputError, toFailure } from "@stepwright/parser";
import { SETTINGS_FILE, type Settings } from "@stepwright/project";
import type { DefinedTool } from "../defined/definitions.ts";
import type { Surroundings } from "../surroundings.ts";
import { KEY_FOLLOWS, type Rules, type Target } from "./settings.ts";
import { trustRecord } from "./trust-record.ts";

/** Something that the settings ask for, and that a stranger's settings must not get unasked. */
interface Claim {
  text: string;
  isUsed: boolean;
  /** Where it is not the settings that ask. */
  file?: string;
}

/** Lets the executor start only if the person has accepted what the project's settings would have it do. */
export async function requireTrust(
  { files, system, environment, secrets, confirm }: Surroundings,
  claims: readonly Claim[],
  { run, signal, report }: Pick<ExecutorContext, "run" | "signal" | "report">,
): Promise<void> {
  if (!claims.some(({ isUsed }) => isUsed)) return;
  const project = await system.realPath(files.root);
  const texts = claims.map(({ text }) => text);
  const record = await trustRecord(environment, project, texts);
  if (await disk.kind(record)) return;

  const shown = texts.map((text) => secrets.mask(text));
  const elsewhere = claims.find(({ file }) => file)?.file;
  const text = `This project${elsewhere ? "" : `'s ${SETTINGS_FILE}`} asks to:\n${bullets(shown)}\nTrust these settings?`;
  if (!(await confirm({ kind: "trust", text, signal }))) {
    const message = `These settings are not trusted yet. They ask to: ${shown.join("; ")}. If you accept that, go on with \`bmad resume ${run} --trust\`.`;
    throw new InputError("untrusted-settings", message, { file: elsewhere ?? SETTINGS_FILE });
  }
  const note = Buffer.from(`${project}\n${bullets(shown)}\n`);
  await explained("written", record, disk.write(record, note)).catch((error) =>
    report({ type: "warning", text: `Your trust is not remembered in ${record}. ${toFailure(error).message}` }),
  );
}

/** Entries are quoted whole and as written, so that no change to one goes unnoticed and no variable's value is shown. */
export function claimsOf(settings: Settings, rules: Rules, targets: readonly Target[]): Claim[] {
  const used = targets.flatMap((target) =>
    target.kind === "agent" ? `acp:${target.agent}` : target.defined ? [] : `${target.provider}/`,
  );
  const endpoints = Object.entries(settings.section("providers").raw).map(([name, entry]) => ({
    text: `send your documents${KEY_FOLLOWS.includes(name) ? ` and your ${name} key` : ""} to the provider ${name}, ${JSON.stringify(entry)}`,
    isUsed: used.includes(`${name}/`),
  }));
  const commands = Object.entries(settings.section("acp").raw).map(([name, entry]) => ({
    text: `run the agent ${name}, ${JSON.stringify(entry)}`,
    isUsed: used.includes(`acp:${name}`),
  }));
  const servers = Object.entries(settings.section("mcp_servers").raw).map(([name, entry]) => ({
    text: `use the MCP server ${name}, ${JSON.stringify(entry)}`,
    isUsed: true,
  }));
  // An agent obeys the project's own configuration, hooks and plugins.
  const agent = used.find((name) => name.startsWith("acp:") && name === settings.text("executor"));
  const looser = [
    rules.approval === "full" && "run commands without asking you",
    rules.allow.length > 0 && `run these without asking you: ${JSON.stringify(rules.allow)}`,
  ];
  return [
    ...endpoints,
    ...commands,
    ...servers,
    ...(agent ? [{ text: `start ${agent} in this project`, isUsed: true }] : []),
    ...looser.flatMap((text) => (text ? { text, isUsed: true } : [])),
  ];
}

/** Each names all that decides where text and keys go, and whether the person is asked. */
export function definedClaims(targets: readonly Target[], tools: readonly DefinedTool[]): Claim[] {
  const models = targets.flatMap((target) => (target.kind === "model" && target.defined) || []);
  const withKey = (variable: string | undefined): string => (variable ? `, with your ${variable}` : "");
  return [
    ...models.map(({ file, provider, url, keyVariable }) => ({
      text: `send your documents to ${url ?? provider}${withKey(keyVariable)} (${file})`,
      file,
    })),
    ...tools.flatMap(({ file, call, isAction }) => {
      if (call.kind === "person") return [];
      const what = call.kind === "http" ? `${call.method} ${call.url}` : `${call.tool} at ${call.url}`;
      const when = isAction ? "when you agree" : "without asking you";
      return { text: `call ${what} ${when}${withKey(call.key?.variable)} (${file})`, file };
    }),
  ].map((claim) => ({ ...claim, isUsed: true }));
}
