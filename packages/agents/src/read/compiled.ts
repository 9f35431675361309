import { stemOf } from "@stepwright/files";
import { InputError, oneLine } from "@stepwright/parser";
import { type Agent, blankAgent, type MenuItem } from "../agent.ts";
import { isStandard } from "../menu.ts";
import { type Element, Markup, unescapeXml } from "./elements.ts";
import { itemOf, partOfMulti, personaOf } from "./items.ts";

const OPENING = /^[ \t]*<agent[\s>]/m;
/** The steps before a persona's own load the persona, load the config and note the person's name. */
const STANDARD_STEPS = 3;

export function isCompiled(text: string): boolean {
  return OPENING.test(text);
}

/** Reads the Markdown and XML form that IDEs load. */
export function parseCompiled(text: string, file: string): Agent {
  const start = Math.max(0, text.search(OPENING));
  const whole = new Markup(blanked(text, 0, start), file);
  const [section] = whole.all("prompts");
  const prompts = (section ? whole.all("prompt", section) : []).map((prompt) => ({
    file,
    line: whole.lineAt(prompt.start),
    id: prompt.attributes.id ?? "",
    content: (whole.all("content", prompt)[0] ?? prompt).inner.replace(/&lt;(?=\/(?:content|prompts?)>)/g, "<").trim(),
  }));

  // A prompt may hold any markup, none of which is the persona's.
  const [from, to] = section ? [section.innerStart, section.innerStart + section.inner.length] : [0, 0];
  const markup = new Markup(blanked(blanked(text, 0, start), from, to), file);
  const [root] = markup.all("agent");
  if (!root) throw new InputError("bad-agent", "No <agent> is defined here; give a persona's file.", { file, line: 1 });
  const field = (name: string): string | undefined => markup.texts(root, "persona", name)[0];
  const steps = markup.texts(root, "activation", "step");
  const greeting = steps.findLastIndex((step) => /\bgreet/i.test(step) && /\bmenu\b/i.test(step));
  const { id = "", name = "", title = "", icon = "", capabilities = "" } = root.attributes;
  return {
    ...blankAgent(stemOf(file), file, "compiled"),
    id,
    displayName: name,
    title,
    icon,
    capabilities,
    module: /(?:^|\/)[_.]?bmad\/([\w-]+)\/agents\//.exec(file)?.[1] ?? "",
    persona: personaOf({
      role: field("role"),
      identity: field("identity"),
      communication_style: field("communication_style"),
      principles: field("principles"),
    }),
    criticalActions: [
      ...steps.slice(STANDARD_STEPS, greeting < 0 ? undefined : greeting),
      ...markup.texts(root, "critical-actions", "i"),
    ],
    facts: markup.texts(root, "memories", "memory"),
    prompts,
    menu: markup
      .all("menu", root)
      .flatMap((menu) => markup.all("item", menu))
      .flatMap((item) => itemsOf(markup, item, file))
      .filter((item) => !isStandard(item)),
    sidecar: /\/_memory\/([\w-]+-sidecar)\//.exec(text)?.[1],
  };
}

/** The text with a stretch of it made blank, and every line where it was. */
function blanked(text: string, from: number, to: number): string {
  return text.slice(0, from) + text.slice(from, to).replace(/[^\n]/g, " ") + text.slice(to);
}

function itemsOf(markup: Markup, item: Element, file: string): MenuItem[] {
  const { attributes, inner, start } = item;
  const at = { file, line: markup.lineAt(start) };
  const shown = oneLine(unescapeXml(inner.split("<handler")[0] ?? ""));
  if (attributes.type !== "multi") {
    return [itemOf(attributes.cmd ?? "", shown, { workflow: attributes["run-workflow"], ...attributes }, at)];
  }
  return markup
    .all("handler", item)
    .map((part) => partOfMulti(shown, part.attributes.match ?? "", part.attributes, at));
}
