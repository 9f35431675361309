import type { ProjectFiles } from "@stepwright/files";
import type { Variables } from "@stepwright/parser";

/** A line of a persona's own file, or of a file that overrides it. */
export interface At {
  file: string;
  line: number;
}

/** What a menu item can do, by the keys that BMad gives them. `data` and `tmpl` are files passed along. */
export const HANDLERS = ["exec", "workflow", "validate-workflow", "action"] as const;
export const ATTRIBUTES = ["exec", "workflow", "validate-workflow", "tmpl", "data", "action"] as const;
export type Attribute = (typeof ATTRIBUTES)[number];

export interface MenuItem extends At {
  /** As written: `CP or fuzzy match on create-prd`, or a bare word. */
  trigger: string;
  /** Empty where the trigger is a bare word. */
  code: string;
  /** The words that choose it besides its code. */
  phrases: string[];
  description: string;
  attributes: Partial<Record<Attribute, string>>;
}

export interface Prompt extends At {
  id: string;
  content: string;
}

export interface Persona {
  role: string;
  identity: string;
  style: string;
  principles: string[];
}

/** A persona, whichever form it was written in. */
export interface Agent {
  /** What it is called on the command line: `pm`. */
  name: string;
  file: string;
  form: "source" | "compiled" | "skill";
  id: string;
  /** What it calls itself: `John`. */
  displayName: string;
  title: string;
  icon: string;
  module: string;
  capabilities: string;
  persona: Persona;
  criticalActions: string[];
  /** What is done once, when it is activated. */
  opening: string[];
  /** What it always knows. `file:` and a path or glob names files that hold more. */
  facts: string[];
  prompts: Prompt[];
  /** Its own items, without those that every persona has. */
  menu: MenuItem[];
  /** The name of its memory folder, where it says that it has one. */
  sidecar: string | undefined;
}

/** What personas need to know of their project. */
export interface Home {
  files: ProjectFiles;
  /** The folder that BMad is installed in, or would be. */
  install: string;
  variables: Variables;
  /** Values that the person gave, which also answer install-time questions. */
  given: Variables;
}

export function blankAgent(name: string, file: string, form: Agent["form"]): Agent {
  return {
    name,
    file,
    form,
    id: "",
    displayName: "",
    title: "",
    icon: "",
    module: "",
    capabilities: "",
    persona: { role: "", identity: "", style: "", principles: [] },
    criticalActions: [],
    opening: [],
    facts: [],
    prompts: [],
    menu: [],
    sidecar: undefined,
  };
}

/** "John, Product Manager", or as much of that as is known. */
export function introductionOf({ name, displayName, title }: Agent): string {
  return [...new Set([displayName || name, title])].filter(Boolean).join(", ");
}
