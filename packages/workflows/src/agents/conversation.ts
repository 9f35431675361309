import { type Entry, introductionOf, labelOf, matchMenu } from "@stepwright/agents";
import { type Action, bullets, type Memo, type Option, paragraphs } from "@stepwright/engine";
import { PARTY_MODE } from "@stepwright/parser";
import { openingOf } from "./acting.ts";
import { carryOut, keepNote, speak } from "./handlers.ts";
import { type Visit, visitOf } from "./visit.ts";

/** Where the next turn starts: at the words that the run was started with, at the menu, or in a chat. */
type Stage = "arguments" | "menu" | "chat";
const STAGE: Memo<Stage> = { key: "agent.stage" };

const NEEDS_EXECUTOR =
  "Chat needs an executor, and this run has none; start or resume it with --executor. The menu's items work without one.";

export const greet: Action = async (run) => {
  const { home, agent, sidecar } = await visitOf(run);
  const { user_name: person } = run.variables;
  run.tell(`${agent.icon} Hello${person ? `, ${person}` : ""}. I am ${introductionOf(agent)}.`.trim());
  if (sidecar) run.tell(`My memory is in ${sidecar.folder}/, as plain files that you may edit.`);
  const opening = await openingOf(home, agent);
  if (opening.length > 0) await run.work(paragraphs("You have just been activated. Do this now:", bullets(opening)));
  run.remember(STAGE, run.options.args.length > 0 ? "arguments" : "menu");
};

/** One choice or remark. The step then starts afresh, so that a long conversation has nothing to replay. */
export const takeTurn: Action = async (run) => {
  const visit = await visitOf(run);
  const stage = run.recall(STAGE) ?? "menu";
  // With nobody there, an executor would pick items for ever.
  const isAway = run.options.yolo && stage !== "arguments";
  const next = isAway ? undefined : await (stage === "chat" ? chatTurn(visit) : menuTurn(visit, stage));
  if (!next) return run.tell(`${visit.agent.icon} Goodbye.`.trim());
  run.remember(STAGE, next);
  return run.goTo({ step: run.stepFile });
};

async function menuTurn(visit: Visit, stage: Stage): Promise<Stage | undefined> {
  const { run, menu } = visit;
  let said = stage === "arguments" ? run.options.args.join(" ") : undefined;
  said ??= await replyTo(visit, "What shall we do? Give a number, a code or a few words.", menu);
  let { entries, rest } = matchMenu(menu, said);
  while (entries.length > 1) {
    said = await replyTo(visit, "Several items fit. Which do you mean?", [...entries, ...standard(visit, "help")]);
    const narrowed = matchMenu(entries, said);
    const match = narrowed.entries.length > 0 ? narrowed : matchMenu(menu, said);
    [entries, rest] = [match.entries, match.rest || rest];
  }
  const [entry] = entries;
  if (entry) return choose(visit, entry, rest);
  if (/^\d+$/.test(said.trim())) run.tell(`Not recognized: the menu goes from 1 to ${menu.length}.`);
  else if (run.options.executor === "none") run.tell(`Not recognized as an item. ${NEEDS_EXECUTOR}`);
  else await answer(visit, said);
  return "menu";
}

/** In a chat, words that happen to fit an item are talk too. Only a code by itself, or a goodbye, chooses one. */
async function chatTurn(visit: Visit): Promise<Stage | undefined> {
  const offered = [...standard(visit, "help"), ...standard(visit, "leave")];
  const said = (await replyTo(visit, "Say anything.", offered)).trim();
  const entry = visit.menu.find(({ code }) => code !== "" && code === said) ?? matchMenu(offered, said).entries[0];
  if (entry) return choose(visit, entry, "");
  await answer(visit, said);
  return "chat";
}

async function choose(visit: Visit, entry: Entry, rest: string): Promise<Stage | undefined> {
  const { run } = visit;
  switch (entry.standard) {
    case "leave":
      return undefined;
    case "help":
      // The menu comes back by itself.
      break;
    case "chat":
      if (run.options.executor === "none") run.tell(NEEDS_EXECUTOR);
      else if (rest) await answer(visit, rest);
      return run.options.executor === "none" ? "menu" : "chat";
    case "remember":
      await keepNote(visit, rest.replace(/^that /i, "") || (await run.ask("What shall I remember?")));
      break;
    case "party":
      await run.call(PARTY_MODE, { arguments: rest });
      break;
    case undefined:
      await carryOut(visit, entry, rest);
  }
  return "menu";
}

async function answer(visit: Visit, said: string): Promise<void> {
  const own = visit.menu.filter((entry) => !entry.standard);
  await speak(
    visit,
    paragraphs(
      `The person says:\n\n${said}`,
      "Reply to them in character.",
      own.length > 0 &&
        `If one of your menu's items would do what they want, give its code:\n${bullets(own.map(shown))}`,
    ),
  );
}

async function replyTo({ run }: Visit, question: string, entries: readonly Entry[]): Promise<string> {
  const options = entries.map((entry): Option => ({ key: String(entry.number), label: shown(entry) }));
  const { key, text } = await run.converse(question, options);
  return key ?? text;
}

function standard({ menu }: Visit, which: Entry["standard"]): Entry[] {
  return menu.filter((entry) => entry.standard === which);
}

function shown(entry: Entry): string {
  return [entry.code, labelOf(entry)].filter(Boolean).join(" · ");
}
