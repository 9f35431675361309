import { InputError, type Project } from "@stepwright/sdk";
import { type CommandSpec, type Handler, nameOf } from "../command.ts";
import { usableExecutors } from "../executors.ts";
import { FLAGS, flagsOf } from "../flags.ts";
import { present, printExactly } from "../output/print.ts";

/** Each asks the command for the candidates, so it never goes out of date. With none, the shell completes a path. */
const SCRIPTS = new Map([
  [
    "bash",
    `_stepwright() {
  local line=\${COMP_LINE:0:COMP_POINT} words word
  read -ra words <<< "$line"
  [[ $line == *" " ]] && words+=("")
  local typed=\${words[\${#words[@]}-1]}
  COMPREPLY=()
  # Bash replaces only what follows a colon.
  while IFS= read -r word; do COMPREPLY+=("\${word#"\${typed%"\${typed##*:}"}"}"); done \\
    < <("$1" completion words -- "\${words[@]:1}" 2>/dev/null)
}
complete -o default -F _stepwright bmad stepwright`,
  ],
  [
    "zsh",
    `_stepwright() {
  local -a found
  found=(\${(f)"$("$words[1]" completion words -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -a found; else _files; fi
}
compdef _stepwright bmad stepwright`,
  ],
  [
    "fish",
    `function _stepwright
  set -l words (commandline -opc)
  set -l typed (commandline -ct)
  set -l found ($words[1] completion words -- $words[2..] "$typed" 2>/dev/null)
  if set -q found[1]; printf '%s\\n' $found; else; __fish_complete_path "$typed"; end
end
complete -c bmad -c stepwright -f -a '(_stepwright)'`,
  ],
]);

/** Bash puts a candidate on the line as it is, and names come from a project's files. */
const PLAIN_WORD = /^[\p{L}\p{N}_./:@-]+$/u;

export const completionOf =
  (commands: readonly CommandSpec[]): Handler =>
  async ({ project, flags, reopen, args: [shell = "", ...words] }) => {
    if (shell === "words") {
      const folder = words.includes("-C") ? words[words.indexOf("-C") + 1] : undefined;
      const found = await candidates(
        commands,
        folder ? await reopen(folder) : project,
        words.slice(0, -1),
        words.at(-1) ?? "",
      );
      printExactly(...new Set(found.filter((word) => PLAIN_WORD.test(word) && word.startsWith(words.at(-1) ?? ""))));
      return 0;
    }
    const script = SCRIPTS.get(shell);
    if (!script) throw new InputError("usage", `There is no completion for "${shell}"; use bash, zsh or fish.`);
    return present({ script }, flags.json, () => [script], printExactly);
  };

async function candidates(
  commands: readonly CommandSpec[],
  project: Project,
  before: readonly string[],
  typed: string,
): Promise<string[]> {
  const takesValue = (word: string | undefined): boolean =>
    Object.values(FLAGS).some(
      ({ required, long, short }) => required && word !== undefined && [long, short].includes(word),
    );
  const [command, ...args] = before.filter((word, index) => !word.startsWith("-") && !takesValue(before[index - 1]));
  const flag = before.at(-1) ?? "";
  if (takesValue(flag)) return valuesOf(project, flag);
  const spec = commands.find((each) => nameOf(each) === command);
  if (typed.startsWith("-")) return [...flagsOf(spec?.flags).flatMap(({ long }) => long ?? []), "--help"];
  if (command === undefined || command === "help") return commands.map(nameOf);
  return args.length === 0 || command === "validate" ? argumentsOf(project, command) : [];
}

async function valuesOf(project: Project, flag: string): Promise<string[]> {
  if (flag.endsWith("executor"))
    return ["none", "host", ...(await usableExecutors(project)).map(({ name }) => name.replace(/MODEL$/, ""))];
  if (flag === "--mcp") return ["claude", "cursor", "vscode"];
  return flag === "--as" || flag === "--workflow" ? argumentsOf(project, flag === "--as" ? "agent" : "run") : [];
}

async function argumentsOf(project: Project, command: string): Promise<string[]> {
  if (["run", "inputs", "graph", "validate", "agent"].includes(command)) {
    const { workflows, agents } = await project.list();
    return (command === "agent" ? agents : workflows).map(({ name }) => name);
  }
  if (["resume", "answer", "cancel", "status", "log"].includes(command)) {
    const { unfinished } = await project.status();
    return unfinished.flatMap(({ run, document }) => run ?? (command === "resume" ? document : undefined) ?? []);
  }
  if (command === "ship") {
    const { stories } = await project.status();
    return ["all", "epic", ...stories.filter(({ status }) => status !== "done").map(({ id }) => id)];
  }
  return { new: ["workflow", "agent"], completion: [...SCRIPTS.keys()] }[command] ?? [];
}
