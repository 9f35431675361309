import { relative, resolve } from "node:path";
import { findSkill, findWorkflow, type ListedWorkflow, unlessBroken } from "@stepwright/catalog";
import { type DocumentKind, findDocument } from "@stepwright/discovery";
import { stemOf, tidyPath } from "@stepwright/files";
import { shellWord } from "@stepwright/parser";
import { ARCHITECTURE, GDD, PRD, type Sprint, type SprintOverview, UX } from "@stepwright/sprint";
import { DEPRECATED } from "../cues/catalog.ts";
import type { Suggestion } from "./types.ts";

const DOCUMENTS = {
  brief: [{ name: "brief", word: /^(?:briefs?|prfaq)$/ }],
  prd: [PRD, GDD],
  ux: [UX],
  architecture: [ARCHITECTURE],
} satisfies Record<string, DocumentKind[]>;
export type DocumentName = keyof typeof DOCUMENTS;

/** These have only ever been skills. Looking for one as a workflow would search the whole of an older install. */
const SKILLS = ["build", "spec", "prd", "ux", "architecture", "product-brief"];

/** What `status` has read anyway. */
export interface Known {
  /** The folder that commands are typed in. */
  start: string;
  sprint: Sprint;
  overview: SprintOverview;
  unfinished: readonly { run?: string; document?: string; workflow: string; step: string | null; status?: string }[];
  /** The executor that the settings name. */
  executor(): Promise<string>;
  /** Whether a run of `ship` has left a report here. */
  hasShipped(): Promise<boolean>;
  /** What each run that is not finished remembers. */
  memories: readonly Readonly<Record<string, unknown>>[];
  /** Plans a run of `ship` in full, and throws what would stop it. Without this, only git is asked. */
  proveShip?(scope: string[]): Promise<unknown>;
}

/** A project as advice sees it. What `status` does not know is looked up when it is first asked for, and only once. */
export class Situation {
  readonly notes: string[] = [];
  private readonly workflows = new Map<string, Promise<ListedWorkflow | undefined>>();
  private readonly documents = new Map<DocumentName, Promise<string | undefined>>();

  constructor(readonly known: Known) {}

  /** The first of these names that is installed. A name that only forwards to a newer one does not count. */
  async workflow(...names: string[]): Promise<string | undefined> {
    for (const name of names) {
      const found = await this.installed(name);
      if (found && !DEPRECATED.test(found.description)) return name;
    }
    return undefined;
  }

  installed(name: string): Promise<ListedWorkflow | undefined> {
    const { files, config } = this.known.sprint.survey;
    const found =
      this.workflows.get(name) ??
      (SKILLS.includes(name) ? findSkill(files, config.install, name) : findWorkflow(files, name));
    this.workflows.set(name, found);
    return found;
  }

  /** The document's main file. */
  document(name: DocumentName): Promise<string | undefined> {
    const find = async (): Promise<string | undefined> => {
      for (const kind of DOCUMENTS[name]) {
        const { files = [] } = (await unlessBroken(findDocument(this.known.sprint.survey, kind))) ?? {};
        const file = files.find((path) => kind.word.test(stemOf(path).toLowerCase())) ?? files[0];
        if (file) return file;
      }
      return undefined;
    };
    const found = this.documents.get(name) ?? find();
    this.documents.set(name, found);
    return found;
  }

  /** Suggests the first of these workflows that is installed, if one is. */
  async *offer(names: string[], why: string, ...args: string[]): AsyncGenerator<Suggestion> {
    const name = await this.workflow(...names);
    if (name) yield suggest(["run", name, ...args], why);
  }

  /** A path of the project as it is typed in the starting folder. */
  typed(path: string): string {
    return tidyPath(relative(this.known.start, resolve(this.known.sprint.survey.files.root, path)));
  }
}

export function suggest(args: string[], why: string): Suggestion {
  return { command: ["bmad", ...args.map(shellWord)].join(" "), args, why };
}
