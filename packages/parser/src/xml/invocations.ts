import type { Variables } from "../variables.ts";
import { work } from "./actions.ts";
import type { Block } from "./blocks.ts";
import { render, renderElement } from "./render.ts";
import { type Element, isElement } from "./tree.ts";

const TARGET_KEYS = ["path", "file", "workflow", "task", "skill", "target", "name"];
const NOT_INPUTS = new Set([...TARGET_KEYS, "if", "for-each", "repeat", "optional", "critical"]);
const INPUT_LINE = /^(?:- )?([A-Za-z_][\w-]*) ?[:=] ?(.*)$/;

/** Reads `invoke-workflow` and `invoke-task`. One that is only prose stays work. */
export function readInvocation(element: Element): Block[] {
  const { attributes, children, line } = element;
  const inputs: Variables = Object.fromEntries(Object.entries(attributes).filter(([key]) => !NOT_INPUTS.has(key)));
  const prose: string[] = [];
  let target = TARGET_KEYS.map((key) => attributes[key]).find(Boolean);

  function read(text: string): void {
    const [, name, value = ""] = INPUT_LINE.exec(text) ?? [];
    if (name) inputs[name] = value.replace(/^(["'])(.*)\1$/, "$2");
    else if (!target && isTarget(text, element.name)) target = text.replaceAll("`", "");
    else if (text) prose.push(text);
  }

  const parts = children.flatMap((node) =>
    isElement(node) && /^(?:input|param)s$/.test(node.name) ? node.children : node,
  );
  for (const node of parts) {
    if (node.kind === "text") for (const text of node.text.split("\n")) read(text.trim());
    if (!isElement(node)) continue;
    const text = node.attributes.value ?? render(node.children);
    if (node.attributes.name) inputs[node.attributes.name] = text;
    else if (TARGET_KEYS.includes(node.name) && !target) target = text;
    else if (/^(?:input|param)$/.test(node.name)) read(text);
    else inputs[node.name] = text;
  }
  if (!target) return [work(render(children) || renderElement(element), line)];
  const call: Block = { kind: "call", target, ...(Object.keys(inputs).length > 0 && { inputs }), line };
  return prose.length > 0 ? [call, { kind: "context", text: `About ${target}: ${prose.join("\n")}`, line }] : [call];
}

/** A path or a variable alone on its line. A workflow may also go by its name. */
function isTarget(text: string, element: string): boolean {
  if (!/^\S+$/.test(text)) return false;
  return element === "invoke-workflow" || /\.(?:md|xml|ya?ml)`?$|^\{.*\}$/.test(text);
}
