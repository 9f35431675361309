export const ALWAYS_ASK = [
  ...["rm", "sudo", "doas", "su", "chmod", "chown", "dd", "mkfs", "kill", "pkill", "killall"],
  ...["curl", "wget", "ssh", "scp", "rsync", "nc", "bmad", "stepwright"],
  ...["git push", "git reset", "git clean", "git checkout", "git restore", "git rebase", "git config"],
  ...["npm publish", "pnpm publish", "yarn publish"],
];
/** Those of cmd.exe and PowerShell. They hold on every system, since the settings are shared and PowerShell runs anywhere. */
export const ALWAYS_ASK_ON_WINDOWS = [
  ...["del", "erase", "rd", "rmdir /s", "Remove-Item", "ri", "Clear-Content", "Format-Volume", "diskpart"],
  ...["runas", "icacls", "cacls", "takeown", "Set-Acl", "Set-ExecutionPolicy", "reg add", "reg delete", "setx"],
  ...["taskkill", "Stop-Process", "spps", "schtasks", "certutil", "bitsadmin", "robocopy"],
  ...["Invoke-WebRequest", "iwr", "Invoke-RestMethod", "irm", "Start-BitsTransfer", "Invoke-Expression", "iex"],
  ...["powershell", "pwsh"].flatMap((shell) => ["e", "ec", "enc", "EncodedCommand"].map((flag) => `${shell} -${flag}`)),
];

/** A backslash that starts a word is the drive's root on Windows. Elsewhere it is mostly a pattern's: `\bword`, `\.js`. */
const ESCAPE_AT_START =
  process.platform === "win32" ? /(?<!\S)\\(?=[^\w\\.])/g : /(?<![\w.:%!\\])\\(?![A-Z]\w\w|\\\w+\\)\\*/g;

/**
 * A command's words, without the quotes and escapes that could hide one. It is read twice: as a Unix shell would, and as
 * Windows' shells would, where a backslash parts folders, and a caret or a backtick escapes.
 */
export function wordsIn(command: string): [unix: string[], windows: string[]] {
  const split = (text: string, separator: RegExp): string[] => text.split(separator).filter(Boolean);
  const slashed = command
    .replace(/["']|[\^`](?:\r?\n)?/g, "")
    .replace(ESCAPE_AT_START, "")
    .replaceAll("\\", "/");
  return [split(command.replace(/["']|\\\n?/g, ""), /[\s;&|()<>`=]+/), split(slashed, /[\s;&|(){}<>=,]+/)];
}

/** The rule whose words all occur in the command, in order: `git push` also holds for `cd x && git -C y push`. */
export function alwaysAsks(command: string, rules: readonly string[]): string | undefined {
  const [unix, windows] = wordsIn(command);
  // cmd.exe needs no space before a switch, and takes an @ before a command.
  const switched = windows.flatMap((word) => word.replace(/^@/, "").split(/(?<=^\w+(?:\/\w)*)(?=\/\w(?:\/|$))/));
  const readings = [unix, switched].map((words) => words.map(programOf));
  return [...ALWAYS_ASK, ...ALWAYS_ASK_ON_WINDOWS, ...rules].find((rule) =>
    readings.some((words) => {
      let from = 0;
      return wordsIn(rule)[0].every((word) => {
        from = words.indexOf(programOf(word), from) + 1;
        return from > 0;
      });
    }),
  );
}

/** On macOS and Windows a program runs in either case, and `mkfs` comes as one for each file system. */
function programOf(word: string): string {
  const name = word.slice(word.lastIndexOf("/") + 1).toLowerCase();
  return name.replace(/\.(?:exe|com|cmd|bat|ps1)$|(?<=^mkfs)\.\w+$/, "");
}

/** Whether a command starts with one of these, and has nothing in it by which a shell would run or write more. */
export function isAllowed(command: string, allowed: readonly string[]): boolean {
  // On Windows a backslash is part of a path, and escapes nothing.
  if (/[;&|<>`$(){}\n\r]/.test(command) || (process.platform === "win32" ? /[\^%]/ : /\\/).test(command)) return false;
  const spaced = (text: string): string => `${text.trim().replace(/\s+/g, " ")} `;
  return allowed.some((start) => spaced(command).startsWith(spaced(start)));
}
