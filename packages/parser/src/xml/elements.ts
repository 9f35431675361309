import { testsLastAnswer } from "../conditions/settle.ts";
import { ASKS, EACH_IN, OTHERWISE, STORES_REPLY, TARGET_LEAD } from "../cues/elements.ts";
import { putToPerson, readAction, underClause, work } from "./actions.ts";
import { readAssignment } from "./assignments.ts";
import type { Block, BlockOf } from "./blocks.ts";
import { readInvocation } from "./invocations.ts";
import { asWritten, dedent, isInline, labelOf, render, renderElement } from "./render.ts";
import { ELEMENTS } from "./scan.ts";
import { type Element, holds, isElement, type Node } from "./tree.ts";

/** The protocols that a file defines, by name. */
export type Protocols = ReadonlyMap<string, Element>;

const CONTEXT = new Set(["critical", "note", "example", "mandate"]);
const ELICITATION_TASK = /\badv(?:anced)?-elicit(?:ation)?\.xml$/;

/** Reads a `step` with everything in it. */
export function readStep(element: Element, protocols: Protocols): BlockOf<"step"> {
  const { n = "", id, goal, title, name, if: condition, optional } = element.attributes;
  return {
    kind: "step",
    n,
    ...(id && { id }),
    title: goal || title || name || `Step ${n}`,
    ...(condition && { condition }),
    optional: /^(?:true|yes)$/i.test(optional ?? ""),
    body: looped(element, readNodes(element.children, protocols)),
    line: element.line,
  };
}

function readNodes(nodes: readonly Node[], protocols: Protocols): Block[] {
  const blocks: Block[] = [];
  // Early workflows write `<check>If so:</check>`, and then the actions that depend on it, up to a blank line.
  let governed: Block[] | undefined;
  for (const node of joinSentences(nodes)) {
    if (isElement(node) ? node.name === "check" : /\n[ \t]*\n/.test(node.text) && governed?.length)
      governed = undefined;
    const heading = isElement(node) && node.name === "check" && !node.attributes.if ? render(node.children) : "";
    const body: Block[] = [];
    const guard = heading.endsWith(":") ? underClause(heading, body, node.line) : undefined;
    for (const block of guard ?? readNode(node, protocols)) append(governed ?? blocks, block);
    if (guard) governed = body;
  }
  return blocks;
}

/** Puts inline markup back into its sentence, and drops comments. */
function joinSentences(nodes: readonly Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.kind === "comment") continue;
    if (last?.kind === "text" && (!isElement(node) || isInline(node, last.text))) last.text += asWritten(node);
    else joined.push({ ...node });
  }
  return joined;
}

/** Adds a block, minding what it says about the one before it. */
function append(blocks: Block[], block: Block): void {
  const last = blocks.at(-1);
  if (last?.kind === "ask" && block.kind === "work") {
    const stored = /^\w+ /.test(block.text) ? STORES_REPLY.exec(block.text) : null;
    const isOptions = last.text.endsWith(":") && /^(?:[-*] |\d+[.)] |\[\w+\] )/.test(block.text);
    if (stored?.index === 0 && stored[1]) last.into = stored[1];
    else if (isOptions) last.text += `\n\n${block.text}`;
    else blocks.push(block);
    return;
  }
  // Early workflows follow a checkpoint with a call of elicitation, which its menu has just offered.
  if (last?.kind === "checkpoint" && block.kind === "call" && ELICITATION_TASK.test(block.target)) return;
  // A test of the answer needs the engine to have asked, or it would test an older one.
  if (last?.kind === "work" && block.kind === "if" && ASKS.test(last.text) && testsLastAnswer(block.condition)) {
    blocks.splice(-1, 1, ...putToPerson(last.text, last.line));
  }
  blocks.push(block);
}

function readNode(node: Node, protocols: Protocols): Block[] {
  if (!isElement(node)) {
    const text = dedent(node.text);
    const line = node.line + node.text.slice(0, Math.max(0, node.text.search(/\S/))).split("\n").length - 1;
    if (!/[\p{L}\p{N}]/u.test(text)) return [];
    return [/^(?:#+ .*|\*\*[^*\n]*\*\*:?)$/.test(text) ? { kind: "context", text, line } : work(text, line)];
  }
  if (node.name === "step" && node.attributes.n) return [readStep(node, protocols)];
  const { if: written, ...attributes } = node.attributes;
  const condition = written || (node.name === "if" ? conditionOfIf(node) : undefined);
  const name = condition && node.name === "if" ? "check" : node.name;
  const body = looped(node, readElement({ ...node, name, attributes }, protocols));
  if (node.name === "else" || OTHERWISE.test(condition ?? "")) return [{ kind: "else", body, line: node.line }];
  return condition ? [{ kind: "if", condition, body, line: node.line }] : body;
}

function conditionOfIf({ attributes: { response, condition } }: Element): string | undefined {
  return response ? `user chooses '${response}'` : condition;
}

function readElement(element: Element, protocols: Protocols): Block[] {
  const { name, attributes, children, line } = element;
  switch (name) {
    case "action":
    case "check":
    case "else":
      if (holds(element, (inner) => ELEMENTS.has(inner))) return readNodes(children, protocols);
      return render(children) ? readAction(render(children), line) : [];
    case "output":
      return render(children) ? [{ kind: "show", text: render(children), line }] : [];
    case "ask":
      return readAsk(element, protocols);
    case "template-output":
      return [readTemplateOutput(element)];
    case "goto":
      return readGoto(element);
    case "anchor":
      return [{ kind: "anchor", id: attributes.id ?? attributes.name ?? "", line }, ...readNodes(children, protocols)];
    case "invoke-workflow":
    case "invoke-task":
      return readInvocation(element);
    case "invoke-protocol":
      return readProtocol(element, protocols);
    default:
      return readOther(element, protocols);
  }
}

function readOther(element: Element, protocols: Protocols): Block[] {
  const { name, attributes, children, line } = element;
  if (CONTEXT.has(name)) return [{ kind: "context", text: renderElement(element), line }];
  // An attribute of an unknown element may limit when it applies, as in `<case n="2">`, so only a reader can tell.
  const groups = /^(?:sub)?step$|^phase$/.test(name) || Object.keys(attributes).length === 0;
  if (!groups || !holds(element, (inner) => ELEMENTS.has(inner))) return [work(renderElement(element), line)];
  const label = labelOf(element);
  const heading: Block[] = label ? [{ kind: "context", text: `**${label}**`, line }] : [];
  return [...heading, ...readNodes(children, protocols)];
}

function readAsk({ attributes, children, line }: Element, protocols: Protocols): Block[] {
  const handlers = new Set(children.filter((node) => isElement(node) && /^(?:if|check|action|goto)$/.test(node.name)));
  const text = render(children.filter((node) => !handlers.has(node))) || "Your reply?";
  const named = ["var", "variable", "into", "store", "as", "response", "name"]
    .map((key) => attributes[key])
    .find(Boolean);
  const into = named?.replace(/[{} ]/g, "") ?? STORES_REPLY.exec(text)?.[1];
  return [{ kind: "ask", text, ...(into && { into }), line }, ...readNodes([...handlers], protocols)];
}

function readTemplateOutput({ attributes, children, line }: Element): Block {
  const content = render(children) || attributes.section || attributes.name || "";
  const assignment = /^\S+ ?=/.test(content) ? readAssignment(content, line) : undefined;
  if (assignment) return assignment;
  // Markdown formatters turn the underscores of a name into asterisks.
  const names = content.split(/[,\n]/).map((name) =>
    name
      .trim()
      .replace(/\\?[*_]/g, "_")
      .replace(/^\{\{([\w-]+)\}\}$/, "$1"),
  );
  const sections = names.every((name) => /^[\p{L}\p{N}_{}.-]+$/u.test(name)) ? names : [];
  const listed = sections.map((name) => `\`${name}\``).join(", ");
  const text = listed
    ? `Write the section${sections.length > 1 ? "s" : ""} ${listed}.`
    : `Write this part of the document. ${content}`;
  return { kind: "checkpoint", text: text.trim(), sections, ...(attributes.file && { file: attributes.file }), line };
}

function readGoto({ attributes: { step, anchor }, children, line }: Element): Block[] {
  const text = render(children);
  const target = anchor && step === undefined ? anchor : (step ?? text).replace(TARGET_LEAD, "");
  const jump: Block = {
    kind: "goto",
    to: step !== undefined || (!anchor && /^\d/.test(target)) ? "step" : "anchor",
    target,
    line,
  };
  return underClause(text, [jump], line) ?? [jump];
}

function readProtocol({ attributes, children, line }: Element, protocols: Protocols): Block[] {
  const [name, text] = attributes.name ? [attributes.name, render(children)] : [render(children), ""];
  const remark: Block[] = text ? [{ kind: "context", text, line }] : [];
  if (/^discover[-_]inputs$/.test(name)) return [{ kind: "discover", line }, ...remark];
  const definition = protocols.get(name);
  return [work(definition ? renderElement(definition) : `Carry out the protocol "${name}".`, line), ...remark];
}

function looped({ attributes, line }: Element, body: Block[]): Block[] {
  const written = attributes["for-each"] ?? attributes.repeat;
  if (!written || written === "false") return body;
  if (!attributes["for-each"] && /^\d+$/.test(written)) {
    return [{ kind: "loop", over: `${written} times`, times: Number(written), body, line }];
  }
  const [, as = attributes.as, over = written] = EACH_IN.exec(written) ?? [];
  return [{ kind: "loop", over, ...(as && { as }), body, line }];
}
