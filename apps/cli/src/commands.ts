import type { CommandSpec } from "./command.ts";

export const COMMANDS: CommandSpec[] = [
  {
    usage: "run <workflow> [args...]",
    summary: "start a workflow, by name or path",
    flags: ["executor", "yolo", "set", "budget", "force", "as", "trust", "trace", "store", "queue"],
    examples: [
      ["run create-story", "write the next story in the backlog"],
      ["run create-story 2.4", "write that one"],
      ["run sprint-planning", "make or refresh the tracker"],
      ["run ./workflows/retro --set team=web", "run a workflow of your own"],
    ],
    load: async () => (await import("./commands/run.ts")).run,
  },
  {
    usage: "resume [run-or-document]",
    summary: "go on with a run or a half-finished document",
    flags: ["workflow", "from", "executor", "yolo", "set", "budget", "trust", "trace", "store", "queue"],
    examples: [
      ["resume", "the one thing that is unfinished, or a list to pick from"],
      ["resume docs/prd.md", "a document that was begun elsewhere"],
      ["resume k3x9a2 --from 4", "do step 4 again"],
    ],
    load: async () => (await import("./commands/run.ts")).resume,
  },
  {
    usage: "answer <run> <request> [text]",
    summary: "answer a run's pending request, and run on to the next",
    flags: ["content", "contentFile", "data", "trace", "store"],
    examples: [
      ["answer k3x9a2 7 C", "pick Continue from a menu"],
      ['answer k3x9a2 8 "Drafted." --content-file goals.md', "hand in a section"],
      [`answer k3x9a2 9 "Who is it for?" --data '{"question":true}'`, "ask the person"],
    ],
    load: async () => (await import("./commands/run.ts")).answer,
  },
  {
    usage: "cancel <run>",
    summary: "abandon a run; its files stay",
    flags: ["store"],
    examples: [["cancel k3x9a2", "take it off the list of unfinished work"]],
    load: async () => (await import("./commands/run.ts")).cancel,
  },
  {
    usage: "status [run]",
    summary: "the sprint at a glance and what is unfinished, or one run",
    flags: ["store"],
    examples: [
      ["status", "progress per epic, and the next story"],
      ["status k3x9a2", "where that run is, and what it waits for"],
    ],
    load: async () => (await import("./commands/status.ts")).status,
  },
  {
    usage: "list",
    summary: "the workflows and agents found, and where each comes from",
    examples: [["list", "the project's own, then the built-in ones"]],
    load: async () => (await import("./commands/list.ts")).list,
  },
  {
    usage: "inputs <workflow> [args...]",
    summary: "what a run would load and leave out; writes nothing",
    flags: ["set", "budget"],
    examples: [["inputs create-story 2.4 --budget 6000", "the sections that story 2.4 would get"]],
    load: async () => (await import("./commands/inputs.ts")).inputs,
  },
  {
    usage: "graph <workflow>",
    summary: "a workflow's steps, menus and edges, as Mermaid",
    examples: [["graph create-prd > prd.mmd", "a diagram to paste into Markdown"]],
    load: async () => (await import("./commands/inspect.ts")).graph,
  },
  {
    usage: "validate [workflows...]",
    summary: "find the problems of workflows and agents, with file, line and remedy",
    examples: [
      ["validate", "all of the project's workflows"],
      ["validate ./workflows/retro", "just that one"],
    ],
    load: async () => (await import("./commands/inspect.ts")).validate,
  },
  {
    usage: "log <run>",
    summary: "what happened in a run: requests, answers, files and tokens",
    flags: ["trace", "store"],
    examples: [["log k3x9a2", "step by step; --json has every draft whole"]],
    load: async () => (await import("./commands/log.ts")).log,
  },
  {
    usage: "init",
    summary: "set up a project that has no BMad install",
    flags: ["mcp"],
    examples: [
      ["init", "write stepwright.yaml and the output folders"],
      ["init --mcp cursor", "let Cursor's agent run workflows"],
    ],
    load: async () => (await import("./commands/init.ts")).init,
  },
  {
    usage: "new <kind> <name>",
    summary: "scaffold a workflow or an agent that runs as it is",
    flags: ["force"],
    examples: [
      ["new workflow release-notes", "three steps with menus, in workflows/"],
      ["new agent librarian", "a persona with a menu"],
    ],
    load: async () => (await import("./commands/new.ts")).scaffold,
  },
  {
    usage: "agent <name> [args...]",
    summary: "talk to a persona and run its menu; compile or export one",
    flags: ["executor", "yolo", "set", "to", "out", "force"],
    examples: [
      ["agent pm", "its greeting and menu"],
      ["agent compile librarian.agent.yaml", "the Markdown that IDEs load"],
      ["agent export pm --to claude-code", "a subagent file"],
    ],
    load: async () => (await import("./commands/agent.ts")).agent,
  },
  {
    usage: "mcp",
    summary: "serve the project's workflows over MCP on standard input and output",
    examples: [["mcp", "started by an IDE; see `bmad init --mcp`"]],
    load: async () => (await import("./commands/mcp.ts")).mcp,
  },
  {
    usage: "worker",
    summary: "take the runs that were queued in a shared store, until stopped",
    flags: ["store", "concurrency", "trust"],
    examples: [["worker --store postgres://team@db/runs --concurrency 8", "for `bmad run … --queue` with that store"]],
    load: async () => (await import("./commands/worker.ts")).worker,
  },
];
