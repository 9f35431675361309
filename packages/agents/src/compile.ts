import { type Agent, ATTRIBUTES, type Attribute, type MenuItem } from "./agent.ts";
import { isStandard, STANDARD_ITEMS, type Standard } from "./menu.ts";
import { escapeXml } from "./read/elements.ts";

/** What the compiled persona has to know of the install that it goes into. */
export interface Destination {
  install: string;
  /** What the party-mode item runs. */
  partyMode: string;
}

const LEAD = "Be the persona below from now until the person dismisses you. Begin with its activation steps, in order.";

const AFTER_OWN_STEPS = [
  "Greet {user_name} in {communication_language}, and show every item of the menu as a numbered list.",
  "Mention that `bmad-help`, where it is installed, can advise on what to do next.",
  "Wait for a reply. Start no item that was not chosen.",
  'Take a number as that item, and other text as a code or as part of an item in any letter case. If several fit, ask which is meant; if none does, say "Not recognized".',
  "Carry out the chosen item as the handlers below describe for its attributes. Where none does, follow what the attribute names.",
];

const RULES = [
  "Talk in {communication_language}, unless your communication style calls for another language.",
  "Keep to this persona until you are dismissed.",
  "Show the menu's items in their order, with their own wording.",
  "Open a file only when an activation step or the chosen item needs it.",
];

function handlerTexts(install: string): Record<Attribute, string> {
  return {
    exec: "The value is a file, or `skill:` and a skill's name. Read all of it and do what it says, giving it the item's data if there is any. If the value is `todo`, say that this is not built yet.",
    workflow: `The value is a workflow's file. Read {project-root}/${install}/core/tasks/workflow.xml, and follow it with that file as its workflow-config, saving after each step. If the value is \`todo\`, say that this is not built yet.`,
    "validate-workflow": "The value is a workflow's file. Check the document that it wrote against its checklist.",
    tmpl: "The value is a template. Read it first, and know it as {template}.",
    data: "The value is a data file. Read it first, in the format that its extension gives, and know it as {data}.",
    action:
      "A value of `#` and an id means the prompt below that has that id. Any other value is itself the instruction.",
  };
}

/** A persona in the Markdown and XML form that IDEs load. */
export function compileAgent(agent: Agent, { install, partyMode }: Destination): string {
  const { id, displayName: name, title, icon, capabilities, persona } = agent;
  const own = agent.menu.filter((item) => !isStandard(item));
  const module = ["", "stand-alone"].includes(agent.module) ? "core" : agent.module;
  const steps = [
    "Take on the persona that this file defines.",
    `Before you say anything, read {project-root}/${install}/${module}/config.yaml and keep its values as variables, among them {user_name}, {communication_language} and {output_folder}. If it cannot be read, say so and stop.`,
    "The person you are talking to is {user_name}.",
    ...agent.criticalActions,
    ...AFTER_OWN_STEPS,
  ];
  const used = new Set(own.flatMap(({ attributes }) => ATTRIBUTES.filter((key) => attributes[key])));
  const standard = (which: Standard, attributes = {}): string => item({ ...STANDARD_ITEMS[which], attributes });

  const xml = parent("agent", { id, name, title, icon: icon || "🤖", ...(capabilities && { capabilities }) }, [
    ...parent("activation", { critical: "MANDATORY" }, [
      ...steps.map((step, index) => leaf("step", step, { n: String(index + 1) })),
      ...parent(
        "menu-handlers",
        {},
        parent(
          "handlers",
          {},
          [...used].map((type) => leaf("handler", handlerTexts(install)[type], { type })),
        ),
      ),
      ...parent(
        "rules",
        {},
        RULES.map((rule) => leaf("r", rule)),
      ),
    ]),
    ...parent(
      "persona",
      {},
      Object.entries({
        role: persona.role,
        identity: persona.identity,
        communication_style: persona.style,
        principles: persona.principles.map((principle) => `- ${principle}`).join(" "),
      }).flatMap(([key, text]) => (text ? leaf(key, text) : [])),
    ),
    ...(agent.prompts.length > 0 ? parent("prompts", {}, agent.prompts.flatMap(prompt)) : []),
    ...(agent.facts.length > 0
      ? parent(
          "memories",
          {},
          agent.facts.map((fact) => leaf("memory", fact)),
        )
      : []),
    ...parent("menu", {}, [
      standard("help"),
      standard("chat"),
      ...own.map(item),
      standard("party", { exec: partyMode }),
      standard("leave"),
    ]),
  ]).join("\n");

  const fence = "`".repeat((xml.match(/`{3,}/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3));
  const head = [
    `name: ${JSON.stringify(agent.name.replaceAll("-", " "))}`,
    `description: ${JSON.stringify(title || agent.name)}`,
  ];
  return ["---", ...head, "---", "", LEAD, "", `${fence}xml`, xml, fence, ""].join("\n");
}

function item({ trigger, description, attributes }: Pick<MenuItem, "trigger" | "description" | "attributes">): string {
  return leaf("item", description, { cmd: trigger, ...attributes });
}

/** A prompt's markup is meant to be read as it is. Only what would end the prompt early is escaped. */
function prompt({ id, content }: Agent["prompts"][number]): string[] {
  const text = content.replace(/<(?=\/(?:content|prompts?)>)/g, "&lt;");
  return parent("prompt", { id }, [`<content>\n${text}\n      </content>`]);
}

function parent(name: string, attributes: Record<string, string>, children: readonly string[]): string[] {
  return [openingTag(name, attributes), ...children.map((child) => `  ${child}`), `</${name}>`];
}

function leaf(name: string, text: string, attributes: Record<string, string> = {}): string {
  return `${openingTag(name, attributes)}${escapeXml(text)}</${name}>`;
}

function openingTag(name: string, attributes: Record<string, string>): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeXml(value).replaceAll('"', "&quot;")}"`,
  );
  return `<${name}${pairs.join("")}>`;
}
