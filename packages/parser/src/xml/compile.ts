import { AUTOMATIC_FLAG, NO_INTERVENTION, RUNS_AUTOMATICALLY, SINGLE_EXECUTION } from "../cues/elements.ts";
import type { Problem } from "../errors.ts";
import { frontmatterLength } from "../frontmatter.ts";
import type { Instruction } from "../instructions.ts";
import { naturalOrder } from "../words.ts";
import type { XmlStep } from "./blocks.ts";
import { readStep } from "./elements.ts";
import { emitProgram } from "./emit.ts";
import { render } from "./render.ts";
import { tidy, withNotesHandedOn } from "./tidy.ts";
import { type Element, isElement, type Node, parseTree } from "./tree.ts";

export interface XmlSteps {
  program: Instruction[];
  /** Everything outside the steps, as readable text. */
  guidance: string;
  /** It asks for no confirmations, because the caller or its own text says so. */
  automatic: boolean;
  problems: Problem[];
}

export interface XmlOptions {
  automatic: boolean;
  /** Rewrites the steps before they are laid out, for a workflow in which code does a part. */
  reshape?(steps: readonly XmlStep[]): readonly XmlStep[];
}

const DECLARES_AUTOMATIC = [NO_INTERVENTION, RUNS_AUTOMATICALLY, SINGLE_EXECUTION, AUTOMATIC_FLAG];

/** Compiles a file of XML steps, or Markdown that holds them. Lines are those of `text`. */
export function compileXmlSteps(text: string, file: string, options: XmlOptions): XmlSteps {
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  const { nodes, problems } = parseTree(lines.fill("", 0, frontmatterLength(lines)).join("\n"), file);
  const found: Found = { steps: [], protocols: new Map(), numbered: /<step\s[^<>]{0,200}?(?<![\w-])n\s*=/i.test(text) };
  const guidance = render(takeSteps(nodes, [], found));
  const flowing = guidance.replace(/\s+/g, " ");
  const automatic = options.automatic || DECLARES_AUTOMATIC.some((pattern) => pattern.test(flowing));

  const steps = inOrder(found.steps).map((step) => tidy(readStep(step, found.protocols)));
  const emitted = emitProgram(withNotesHandedOn(options.reshape?.(steps) ?? steps), file, automatic);
  const all = [...problems, ...emitted.problems].sort((a, b) => a.line - b.line);
  return { program: emitted.program, guidance, automatic, problems: all };
}

interface Found {
  steps: Element[];
  protocols: Map<string, Element>;
  /** Some step of the file has an `n`. */
  numbered: boolean;
}

/** Moves the steps into `found`, each with the conditions around it, and gives what is left. */
function takeSteps(nodes: readonly Node[], conditions: readonly string[], found: Found): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (node.kind === "comment") return [];
    if (!isElement(node) || node.name === "example") return [node];
    const { name, attributes } = node;
    if (name === "protocol") {
      found.protocols.set(attributes.name ?? "", node);
      return [node];
    }
    const all = attributes.if ? [...conditions, attributes.if] : conditions;
    if (name !== "step") return [{ ...node, children: takeSteps(node.children, all, found) }];
    const condition = all.length > 1 ? all.map((part) => `(${part})`).join(" AND ") : (all[0] ?? "");
    const n = attributes.n || (/^\d+$/.test(attributes.id ?? "") && attributes.id) || numberAfter(found);
    found.steps.push({ ...node, attributes: { ...attributes, n, if: condition } });
    return [];
  });
}

/** Steps that have no numbers at all are counted. One among numbered steps stays behind the one before it. */
function numberAfter({ steps, numbered }: Found): string {
  return numbered ? `${steps.at(-1)?.attributes.n?.slice(0, 40) ?? 0}+` : String(steps.length + 1);
}

/** By `n`: 0.5, 1, 2, 2a, 10. Steps that go by names, or whose numbers start again, stay as they were written. */
function inOrder(steps: readonly Element[]): readonly Element[] {
  const numberOf = (step: Element): string => step.attributes.n ?? "";
  const numbers = steps.map(numberOf);
  if (!numbers.every((n) => /^\d/.test(n)) || new Set(numbers).size < numbers.length) return steps;
  // 1.10 follows 1.9, but 0.25 comes before 0.5.
  const decimal = !numbers.some((n) => /\.\d+0$/.test(n));
  const byValue = (a: string, b: string): number => (decimal ? Number.parseFloat(a) - Number.parseFloat(b) : 0);
  return steps.toSorted((a, b) => byValue(numberOf(a), numberOf(b)) || naturalOrder(numberOf(a), numberOf(b)));
}
