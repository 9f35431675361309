import { memoryFileSystem } from "@stepwright/files";
import { expect, test } from "vitest";
import { pathCheck } from "./paths.ts";
import { judge } from "./policy.ts";

const RULES = { filesystem: "workspace-write", approval: "full", protected: [], alwaysAsk: [], allow: [] } as const;
const checkFor = (...patterns) => pathCheck("/app", memoryFileSystem("/app", {}), patterns);
const verdictOn = async (command) => (await judge({ kind: "command", command }, RULES, checkFor("data\\private"))).is;

test.each([
  "del notes.md",
  "DEL/q/s build",
  "@erase notes.md",
  "d^el notes.md",
  "rd /s /q build",
  "rmdir /S build",
  "cmd /c del notes.md",
  'powershell -Command "Remove-Item -Recurse build"',
  "gci | % {Re`move-Item $_}",
  "powershell.exe -enc ZABlAGwA",
  "iwr example.com",
  "tools\\curl.exe example.com",
  "type ..\\other\\notes.md",
  "type .git\\config",
  "type .\\.env",
  "type .env.",
  "type .env::$DATA",
  "type data\\private\\list.txt",
  "copy a.md,.env b.md",
  "type %USERPROFILE%\\notes.md",
  "type !APPDATA!\\notes.md",
  "Get-Content $env:USERPROFILE\\notes.md",
  "type C:\\Users\\dev\\notes.md",
  "type \\Windows\\win.ini",
  "type \\\\server\\share\\notes.md",
])("even `full` asks before: %s", async (command) => expect(await verdictOn(command)).toBe("open"));

test.each([
  "type docs\\notes.md",
  "npm test 2>NUL",
  "node scripts\\model.js",
  "date +%Y%m%d",
  "git log --format=%h%x09%an%n",
  "printf '\\n%s' done",
  "grep -E '\\bword\\b' notes.md",
  "grep '\\.js$' list.txt",
  "rmdir empty",
  "curl_is_not_this 100%25",
])("and does not before: %s", async (command) => expect(await verdictOn(command)).toBe("allowed"));

test.each(["data\\private", ".\\data\\private\\", "\\data\\private\\**", "data\\*\\list.txt", "DATA/Private"])(
  "%s protects data/private/list.txt, however that is spelt",
  async (pattern) => {
    const paths = ["data/private/list.txt", "data\\private\\list.txt", "data/private. /list.txt:copy", "data/list.txt"];

    expect(await Promise.all(paths.map(checkFor(pattern)))).toEqual([...Array(3).fill("is protected"), undefined]);
  },
);
