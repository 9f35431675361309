import { filesOfFact } from "@stepwright/catalog";
import { isWithin, type ProjectFiles, tidyPath } from "@stepwright/files";
import { fillVariables, type Problem } from "@stepwright/parser";
import type { Agent, Home } from "./agent.ts";
import { variablesFor } from "./home.ts";
import { sidecarOf } from "./sidecar.ts";

/** How many characters of files a persona carries into every prompt. */
const ROOM = 60_000;
const TEXT_FILE = /\w\.(?:md|txt|csv|json|ya?ml|toml|xml)$/i;

/** The project's text files that some instructions name. */
export async function filesNamedIn(files: ProjectFiles, text: string): Promise<string[]> {
  const words = text.split(/[\s`'"()[\]<>,;*|]+/).map((word) => word.replace(/[.:]$/, ""));
  const named = words.filter((word) => word.length < 250 && word.includes("/") && TEXT_FILE.test(word));
  const paths = [...new Set(named.map((word) => files.localPath(word)))].filter((path) => isWithin(".", path));
  const kinds = await Promise.all(paths.map((path) => files.kind(path)));
  return paths.filter((_, index) => kinds[index] === "file");
}

/** The files that a persona has before it at all times: its memory, its facts, and what its critical actions load. */
export async function knowledgeOf(home: Home, agent: Agent): Promise<{ files: string[]; problems: Problem[] }> {
  const { files } = home;
  const [variables, sidecar] = await Promise.all([variablesFor(home, agent), sidecarOf(home, agent)]);
  const problems: Problem[] = [];
  const warn = (code: string, message: string, remedy: string): void =>
    void problems.push({ severity: "warning", code, file: agent.file, line: 1, message, remedy });

  const kept = [...(sidecar?.files.values() ?? [])].filter((file) => TEXT_FILE.test(file));
  const wanted = [...kept.filter((file) => /\/(?:memories|instructions)\.md$/.test(file)), ...kept];
  for (const fact of agent.facts.filter((each) => each.startsWith("file:"))) {
    const pattern = tidyPath(fillVariables(fact.slice("file:".length).trim(), variables));
    const found = await filesOfFact(files, pattern);
    if (!found)
      warn("missing-fact-file", `The persistent fact ${pattern} does not exist.`, "Create it, or take it out.");
    wanted.push(...(found ?? []));
  }
  const loading = agent.criticalActions.filter((action) => /\b(?:load|read)\b/i.test(action));
  wanted.push(...(await filesNamedIn(files, fillVariables(loading.join("\n"), variables))));

  let room = ROOM;
  const fitting: string[] = [];
  for (const file of new Set(wanted)) {
    const { length } = (await files.read(file)) ?? "";
    if (length > room)
      warn("too-long", `${file} is too long for ${agent.name} to keep in mind, and is left out.`, "Shorten it.");
    else fitting.push(file);
    if (length <= room) room -= length;
  }
  // Prompts read these anew each time, so a first note is known as soon as it is made.
  const isAwaited = sidecar && !wanted.includes(sidecar.memories);
  return { files: isAwaited ? [...fitting, sidecar.memories] : fitting, problems };
}
