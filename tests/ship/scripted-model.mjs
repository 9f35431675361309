import { join } from "node:path";
import { calling } from "../executors/support/model-server.mjs";

const OPERATORS = { add: ["+", 8], subtract: ["-", 4], multiply: ["*", 12] };

/** A model's part in shipping the shop, by the tools of our own loop or of opencode. It writes, runs the check, and hands in. */
export function shopScript({ prompt, body, tools, last }) {
  if (prompt.includes("# Review of story")) return '```json\n{ "findings": [] }\n```';
  const [, name] = /# Build story \S+ (\w+)/.exec(prompt) ?? [];
  if (!name || tools.length === 0) return "A title";
  const [operator, result] = OPERATORS[name];
  const [, folder] = /nowhere else: (\S+)/.exec(prompt);
  const isOurs = tools.includes("write_file");
  const write = (path, content) =>
    isOurs ? calling("write_file", { path, content }) : calling("write", { filePath: join(folder, path), content });
  const command = "sh check.sh && echo checked";
  const turns = [
    write(`src/${name}.sh`, `echo $(($1 ${operator} $2))\n`),
    write(`test/${name}.sh`, `[ "$(sh src/${name}.sh 6 2)" = ${result} ]\n`),
    isOurs ? calling("run_command", { command }) : calling("bash", { command, description: "Check" }),
  ];
  const evidence = last.includes("checked") ? { 1: `test/${name}.sh`, 2: `test/${name}.sh` } : {};
  return (
    turns[body.messages.filter(({ role }) => role === "assistant").length] ??
    `Built.\n\n\`\`\`json\n${JSON.stringify({ evidence })}\n\`\`\``
  );
}
