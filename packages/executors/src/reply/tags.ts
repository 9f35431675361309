import type { Answer } from "@stepwright/engine";
import { InputError, type Json, parseYamlMapping } from "@stepwright/parser";

const OPENING = /<(draft|slot|set|frontmatter|next|ask|halt|attach|think)(\s[^<>]{0,200}|(?<=halt)\/)?>/gi;
/** The end of the text so far may be the start of a tag, or of a secret that has to be seen whole to be masked. */
const UNSETTLED = /`?<[^<>]{0,220}>?$|[!-~]{1,400}$/;
const TAIL = 420;
/** What stands between the tags where a model only speaks of them. */
const ONLY_MENTIONED = /^(?:and|…|\.{3})$/;
const OPENED_AGAIN = /^ {0,3}<draft[\s>]/im;

export const HOW_TO_TAG = `- \`content\`: <draft>the Markdown</draft>, or <draft replace="true">…</draft> for \`replace\`
- \`slots\`: <slot name="NAME">text</slot>
- \`set\`: <set name="NAME">value</set>
- \`frontmatter\`: <frontmatter>{"key": "value"}</frontmatter>
- \`next\`: <next>KEY</next>
- \`question\`: <ask>your question</ask>, and then stop
- \`halt\`: <halt>the reason</halt>, and then stop
- \`attach\`: <attach>PATH</attach>, and then stop
All that stands outside the tags is \`text\`, and never reaches the document.`;

/** What an executor said, taken apart. */
export interface Reply {
  talk: string;
  fields: Omit<Answer, "text" | "question">;
  question?: string;
  /** Why the reply cannot be used as it is. */
  fault?: string;
}

/** Reads a reply as it streams, and passes on the talk alone. */
export class TagReader {
  private pending = "";
  private open: { tag: string; attributes: string; body: string } | undefined;
  private readonly reply: Reply = { talk: "", fields: {} };

  constructor(private readonly onTalk: (text: string) => void = () => {}) {}

  push(text: string): void {
    this.pending += text;
    this.read(false);
  }

  end(): Reply {
    this.read(true);
    const { open, reply } = this;
    if (open) reply.fault = `<${open.tag}> is never closed.`;
    return { ...reply, talk: reply.talk.trim().replace(/\n{3,}/g, "\n\n") };
  }

  private read(isLast: boolean): void {
    for (;;) {
      const { pending, open } = this;
      const tag = firstTag(pending, open ? new RegExp(`</${open.tag}\\s{0,9}>`, "gi") : OPENING, isLast);
      const held = isLast ? 0 : (UNSETTLED.exec(pending.slice(-TAIL))?.[0].length ?? 0);
      const text = pending.slice(0, tag ? tag.index : pending.length - held);
      this.pending = pending.slice(text.length + (tag?.[0].length ?? 0));
      if (open) open.body += text;
      else this.say(text);
      if (!tag) return;
      if (open) this.take(open.tag, open.attributes, open.body);
      this.open = open ? undefined : { tag: tag[1]?.toLowerCase() ?? "", attributes: tag[2] ?? "", body: "" };
    }
  }

  private say(text: string): void {
    const said = this.reply.talk === "" ? text.trimStart() : text;
    this.reply.talk += said;
    if (said !== "") this.onTalk(said);
  }

  private take(tag: string, attributes: string, body: string): void {
    const { reply } = this;
    const { fields } = reply;
    const text = body.replace(/^\s*\n|^ +/, "").trimEnd();
    const [, quoted, bare] = /\bname\s*=\s*(?:["']([^"']+)|([^\s"']+))/.exec(attributes) ?? [];
    const name = (quoted ?? bare)?.replace(/[{}]/g, "");
    if (tag === "draft" && ONLY_MENTIONED.test(text)) this.say(`<draft>${body}</draft>`);
    else if (tag === "draft") {
      if (OPENED_AGAIN.test(body.replace(/```.*?```/gs, ""))) reply.fault = "<draft> is opened twice.";
      fields.content = [fields.content, text].filter(Boolean).join("\n\n");
      if (/\breplace\b(?!\s*=\s*["']?false)/i.test(attributes)) fields.replace = true;
    } else if (tag === "slot" || tag === "set") {
      const field = tag === "slot" ? "slots" : "set";
      if (name) fields[field] = { ...fields[field], [name]: text };
      else reply.fault = `<${tag}> needs a name="…".`;
    } else if (tag === "frontmatter") {
      const keys = readKeys(text);
      if (keys) fields.frontmatter = { ...fields.frontmatter, ...keys };
      else reply.fault = "<frontmatter> must hold a JSON object.";
    } else if (tag === "halt" && ONLY_MENTIONED.test(text)) this.say(`<halt>${body}</halt>`);
    else if (tag === "halt" && text) fields.halt = text;
    else if (tag === "halt") reply.fault = "<halt> must hold the reason.";
    else if (tag === "attach" && text) fields.attach = [...(fields.attach ?? []), ...text.split(/\s*[\n,]\s*/)];
    else if (tag === "next" && text) fields.next = text;
    else if (tag === "ask" && text) reply.question = [reply.question, text].filter(Boolean).join("\n\n");
  }
}

/** A whole text taken apart, if it holds a sound draft. */
export function draftIn(text: string): Reply | undefined {
  const reader = new TagReader();
  reader.push(text);
  const reply = reader.end();
  return reply.fields.content && !reply.fault ? reply : undefined;
}

/** A tag in backticks is being talked about. */
function firstTag(text: string, pattern: RegExp, isLast: boolean): RegExpExecArray | undefined {
  for (const match of text.matchAll(pattern)) {
    const after = text[match.index + match[0].length];
    if (text[match.index - 1] !== "`" || (after === undefined ? isLast : after !== "`")) return match;
  }
  return undefined;
}

function readKeys(text: string): Record<string, Json> | undefined {
  try {
    return text.startsWith("{") ? JSON.parse(text) : (parseYamlMapping(text, "") as Record<string, Json>);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof InputError) return undefined;
    throw error;
  }
}

/** Later fields win, and later values are added to earlier ones. */
export function mergeFields(earlier: Reply["fields"], later: Reply["fields"]): Reply["fields"] {
  const merged = { ...earlier, ...later };
  if (earlier.slots) merged.slots = { ...earlier.slots, ...later.slots };
  if (earlier.set) merged.set = { ...earlier.set, ...later.set };
  if (earlier.frontmatter) merged.frontmatter = { ...earlier.frontmatter, ...later.frontmatter };
  return merged;
}
