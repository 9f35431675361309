import { createPrompt, isEnterKey, useKeypress, useRef, useState } from "@inquirer/core";
import type { Option } from "@stepwright/sdk";
import { clip, colour, print, safe, terminalWidth } from "../output/print.ts";
import { wrap } from "../output/wrap.ts";

interface ReplyConfig {
  /** An option's `note` is shown while it is the active one. */
  options: readonly (Option & { note?: string })[];
  hint: string;
  /** The option that Enter alone takes. Without one, a stray Enter picks nothing. */
  preferred?: string;
  /** The text that Enter alone sends, where there are no options. */
  usual?: string;
}

/** Input that follows an Enter sooner than this is part of a paste. */
const PASTE_MS = 25;

/**
 * One prompt for menus and questions: pick by key or with the arrows, or type anything else. A line that ends in a
 * backslash goes on, and so does pasted text.
 */
export const replyPrompt = createPrompt<string, ReplyConfig>(({ options, hint, preferred, usual = "" }, done) => {
  const [typed, setTyped] = useState("");
  const [active, setActive] = useState(options.findIndex(({ key }) => key === preferred));
  const [answer, setAnswer] = useState<string>();
  const [shown, setShown] = useState<string[]>([]);
  const lines = useRef<string[]>([]);
  const line = useRef("");
  const sending = useRef<NodeJS.Timeout>();

  useKeypress((key, readline) => {
    clearTimeout(sending.current);
    if (!isEnterKey(key)) {
      const step = { up: -1, down: 1 }[key.name];
      if (step && options.length > 0 && lines.current.length === 0) {
        readline.clearLine(0);
        setActive((Math.max(active, step < 0 ? 0 : -1) + step + options.length) % options.length);
      } else setActive(options.findIndex((option) => option.key.toLowerCase() === readline.line.trim().toLowerCase()));
      line.current = readline.line;
      setTyped(readline.line);
      return;
    }

    const text = line.current || (lines.current.length === 0 ? (options[active]?.key ?? usual) : "");
    line.current = "";
    setTyped("");
    if (text === "" && lines.current.length === 0 && options.length > 0) return;
    lines.current = [...lines.current, text.replace(/\\$/, "")];
    setShown(lines.current);
    if (text.endsWith("\\")) return;
    sending.current = setTimeout(() => {
      const reply = lines.current.join("\n").trimEnd();
      setAnswer(reply);
      done(reply);
    }, PASTE_MS);
  });

  const mark = colour.cyan("›");
  if (answer !== undefined) {
    const picked = options.find(({ key }) => key.toLowerCase() === answer.trim().toLowerCase());
    return fit(`${mark} ${safe(picked ? `[${picked.key}] ${picked.label}` : answer)}`);
  }
  const list = options.map(({ key, label, note }, index) => {
    const text = fit(`${index === active ? "❯" : " "} [${safe(key)}] ${clip(label, 2 * terminalWidth())}`);
    if (index !== active) return text;
    return `${colour.cyan(text)}${note ? `\n${colour.dim(fit(`      ${safe(note)}`))}` : ""}`;
  });
  const said = shown.map((text) => fit(`  ${safe(text)}`));
  return [...list, colour.dim(fit(hint)), ...said, `${mark} ${safe(typed)}`].join("\n");
});

function fit(text: string): string {
  return wrap(text, terminalWidth() - 1);
}

/** The key of the option that the person picks. Other text is not taken. */
export async function pick(
  options: ReplyConfig["options"],
  preferred?: string,
  hint = "Type a key or use ↑↓, then Enter",
): Promise<string> {
  for (;;) {
    const text = (await replyPrompt({ options, preferred, hint })).trim();
    const picked = options.find(({ key }) => key.toLowerCase() === text.toLowerCase());
    if (picked) return picked.key;
    print(colour.dim(`Pick one of ${safe(options.map(({ key }) => key).join(", "))}. Ctrl-C leaves.`));
  }
}
