import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { compileXmlSteps, type Instruction, type Workflow } from "@stepwright/parser";
import { type Answer, Engine, type EngineSetup, memoryStore, type RunState } from "./index.ts";

type Fixtures = Partial<EngineSetup> & { texts?: Record<string, string>; others?: Workflow[] };
type Reply = (state: RunState, text: string, fields?: Partial<Answer>) => Promise<RunState>;

export function workflowOf(name: string, instructions: Instruction[], fields: Partial<Workflow> = {}): Workflow {
  const entry = `${name}/workflow.md`;
  const programs = [{ file: entry, instructions }];
  const empty = { description: "", guidance: "", opening: [], facts: [], factFiles: [], variables: {}, problems: [] };
  return { name, source: "project", entry, folder: name, automatic: true, programs, ...empty, ...fields };
}

export function xml(steps: string, { name = "main", automatic = true, ...fields }: Partial<Workflow> = {}): Workflow {
  const { program } = compileXmlSteps(`<workflow>\n${steps}\n</workflow>`, `${name}/workflow.md`, { automatic });
  return workflowOf(name, program, { automatic, ...fields });
}

export function setUp({ texts = {}, others = [], ...setup }: Fixtures = {}): {
  engine: Engine;
  files: ProjectFiles;
  reply: Reply;
} {
  const files = new ProjectFiles("/project", memoryFileSystem("/project", texts), memoryLock());
  const open = async (target: string): Promise<Workflow> =>
    others.find(({ name }) => target.includes(name)) as Workflow;
  const engine = new Engine({ files, store: memoryStore(), open, ...setup });
  const reply: Reply = (state, text, fields = {}) =>
    engine.answer(state.run, state.request?.id ?? "", { text, ...fields });
  return { engine, files, reply };
}
