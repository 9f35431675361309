const ALWAYS_ASK = [
  ...["rm", "sudo", "doas", "su", "chmod", "chown", "dd", "mkfs", "kill", "pkill", "killall"],
  ...["curl", "wget", "ssh", "scp", "rsync", "nc", "bmad", "stepwright"],
  ...["git push", "git reset", "git clean", "git checkout", "git restore", "git rebase", "git config"],
  ...["npm publish", "pnpm publish", "yarn publish"],
];

/** A command's words, without the quotes and escapes that could hide one. */
export function wordsIn(command: string): string[] {
  return command
    .replace(/["']|\\\n?/g, "")
    .split(/[\s;&|()<>`=]+/)
    .filter(Boolean);
}

/** The rule whose words all occur in the command, in order: `git push` also holds for `cd x && git -C y push`. */
export function alwaysAsks(command: string, rules: readonly string[]): string | undefined {
  const names = (text: string): string[] => wordsIn(text).map(programOf);
  const words = names(command);
  return [...ALWAYS_ASK, ...rules].find((rule) => {
    let from = 0;
    return names(rule).every((word) => {
      from = words.indexOf(word, from) + 1;
      return from > 0;
    });
  });
}

/** On macOS and Windows a program runs in either case, and `mkfs` comes as one for each file system. */
function programOf(word: string): string {
  const name = word.slice(word.lastIndexOf("/") + 1).toLowerCase();
  return name.replace(/\.(?:exe|cmd)$|(?<=^mkfs)\.\w+$/, "");
}

/** Whether a command starts with one of these, and has nothing in it by which a shell would run or write more. */
export function isAllowed(command: string, allowed: readonly string[]): boolean {
  if (/[;&|<>`$(){}\\\n\r]/.test(command)) return false;
  const spaced = (text: string): string => `${text.trim().replace(/\s+/g, " ")} `;
  return allowed.some((start) => spaced(command).startsWith(spaced(start)));
}
