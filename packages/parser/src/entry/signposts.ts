import {
  ASIDE,
  CARRY_OUT,
  CASE_ARROW,
  FOR_REFERENCE,
  MODE_CONDITION,
  OF_STAGES,
  ORDERS_FILE,
  RESUMES,
  TO_BEGIN,
} from "../cues/entry.ts";
import { SENTENCE_END } from "../cues/links.ts";
import type { Link } from "../instructions.ts";
import { markCode } from "../markdown.ts";
import { isStepFile, isStepFolder } from "../steps/names.ts";
import { pathWordsIn } from "../steps/paths.ts";
import type { Variables } from "../variables.ts";
import { keyOfLine } from "./modes.ts";
import { pathsIn } from "./references.ts";

/** What an entry says of where to start, apart from plain links to step files. Only the files can confirm it. */
export interface Signposts {
  /** The files in its tables of steps, in order. */
  stages: Link[];
  /** The files that it orders to be carried out, or offers under a key. */
  files: Link[];
  /** The folders of steps that it names, likewise. */
  folders: Link[];
  /** The folders of steps that it speaks of at all. */
  mentioned: Link[];
  /** The workflow files of its own folder that it offers as alternatives. */
  branches: Link[];
  /** Those that it only lists, which are its menu if it starts no other way. */
  listed: Link[];
  /** Every file that it names under no condition. */
  named: Link[];
  /** The lines that are about going on with earlier work. */
  resuming: number[];
  /** The lines that say that the workflow begins there. */
  beginning: number[];
  /** Its table of steps opens with the entry itself. */
  isOwnStage: boolean;
}

const OWN_WORKFLOW = /^(?:(?:\.|\{(?:installed_path|skill-root)\})\/)?(?:[\w-]+\/)*workflow(?:-[\w-]+)?\.(?:md|ya?ml)$/;
const ITEM = /^\s*(?:[-*]|\d+[.)]) /;
const NO_STAGE = /(?:^|\/)(?:SKILL|workflow[\w-]*|[\w.-]*template)\.md$/i;

export function signpostsIn(lines: readonly string[], declared: Variables): Signposts {
  const signs: Signposts = {
    stages: [],
    files: [],
    folders: [],
    mentioned: [],
    branches: [],
    listed: [],
    named: [],
    resuming: [],
    beginning: [],
    isOwnStage: false,
  };
  const code = markCode(lines);
  let heading = "";
  let header: string | undefined;
  lines.forEach((text, index) => {
    if (code[index]) return;
    const isRow = text.trimStart().startsWith("|");
    if (text.startsWith("#")) heading = text;
    header = isRow ? (header ?? text) : undefined;
    if (!/[./{]/.test(text)) return;

    const line = index + 1;
    const linksTo = (targets: string[]): Link[] => [...new Set(targets)].map((target) => ({ target, line }));
    const paths = pathsIn(text, declared);
    const workflows = linksTo(paths.filter((path) => OWN_WORKFLOW.test(path)));
    const files = linksTo(paths.filter((path) => /\.md$/i.test(path) && !NO_STAGE.test(path)));
    const words = pathWordsIn(text).map(({ path }) => path);
    const folders = linksTo(words.filter((word) => word.endsWith("/") && isStepFolder(word.split("/").at(-2) ?? "")));
    const isOffered = keyOfLine(text) !== undefined;
    const isOrdered = !ASIDE.test(text) && CARRY_OUT.test(text);

    signs.mentioned.push(...folders);
    if (RESUMES.test(text)) signs.resuming.push(line);
    if (TO_BEGIN.test(text)) signs.beginning.push(line);
    const isListed = (isRow || ITEM.test(text)) && !FOR_REFERENCE.test(heading) && !ASIDE.test(text.replace("|", ""));
    if (!isCase(lines, index)) signs.named.push(...files);
    if (workflows.length === 1 && isListed && !isOffered && !isCase(lines, index)) signs.listed.push(...workflows);
    else if (workflows.length === 1 && (isOffered || (isOrdered && isCase(lines, index)))) {
      signs.branches.push(...workflows);
    } else if (isOffered || isOrdered) {
      signs.files.push(
        ...files.filter(({ target }) => isOffered || (!isStepFile(target) && isCarriedOut(text, target))),
      );
      if (files.length === 0) signs.folders.push(...folders);
    }
    if (header && !isOffered && OF_STAGES.test(`${heading} ${header}`)) {
      // "When a part is added, run these:" makes the table below it a way to start.
      const lead = lines.slice(0, Math.max(0, index - 2)).findLast((above) => above.trim() !== "") ?? "";
      const isLedIn = lines[index - 2] === header && MODE_CONDITION.test(lead) && CARRY_OUT.test(lead);
      if (isLedIn) signs.files.push(...files.slice(0, 1));
      signs.isOwnStage ||= signs.stages.length === 0 && paths.includes("SKILL.md");
      signs.stages.push(...files.slice(0, 1));
    }
  });
  return signs;
}

/** Whether the sentence that names a file orders it to be carried out. */
function isCarriedOut(text: string, path: string): boolean {
  const [before = "", after = ""] =
    text
      .split(SENTENCE_END)
      .find((sentence) => sentence.includes(path))
      ?.split(path) ?? [];
  return ORDERS_FILE.test(before) && CARRY_OUT.test(`${before} ${after}`);
}

function isCase(lines: readonly string[], index: number): boolean {
  const [own = "", above = ""] = [lines[index], lines[index - 1]?.trim() || lines[index - 2]];
  return CASE_ARROW.test(own) || MODE_CONDITION.test(own) || MODE_CONDITION.test(above);
}
