import type { FoundExecutor, Project } from "@stepwright/sdk";
import { NO_EXECUTOR, NONE_USABLE, usableExecutors } from "../executors.ts";
import { colour, print, safe } from "../output/print.ts";
import { pick, replyPrompt } from "./reply-prompt.ts";

/** The executor that the person picks for a run that has none. Undefined when they do without. */
export async function offerExecutors(project: Project, canBeDoneByHand: boolean): Promise<string | undefined> {
  const usable = await usableExecutors(project);
  if (usable.length === 0) {
    if (canBeDoneByHand)
      print("", colour.dim(`${NO_EXECUTOR} ${NONE_USABLE} Until then, each step is yours to write.`));
    return undefined;
  }
  print("", `${NO_EXECUTOR} Who is to do it?`);
  const executor = await pickExecutor(usable);
  if (executor) print(colour.dim(`To keep this choice: bmad init --executor ${safe(executor)}`), "");
  return executor;
}

/** Undefined means by hand. */
export async function pickExecutor(usable: readonly FoundExecutor[]): Promise<string | undefined> {
  const options = usable.map(({ name, detail }, index) => ({
    key: String(index + 1),
    label: name,
    note: `${name.startsWith("acp:") ? "A coding agent" : "A model"}; ${detail}.`,
  }));
  const key = await pick([...options, { key: "M", label: "Me, by hand" }], "1");
  const name = usable[Number(key) - 1]?.name;
  if (!name || name.startsWith("acp:")) return name;
  const [provider, given] = name.split("/");
  const usual = given === "MODEL" ? undefined : given;
  const hint = `Which model of ${safe(provider ?? "")}?${usual ? ` Enter takes ${usual}` : ""}`;
  for (;;) {
    const model = (await replyPrompt({ options: [], hint, usual })).trim();
    if (/^\S+$/.test(model)) return `${provider}/${model}`;
  }
}
