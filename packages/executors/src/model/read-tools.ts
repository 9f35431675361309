import { runInNewContext } from "node:vm";
import { isBuildOutput, isBundled, tidyPath } from "@stepwright/files";
import { listSome, outlineOf, plainText, splitLines } from "@stepwright/parser";
import picomatch from "picomatch";
import { z } from "zod";
import type { Job } from "../job.ts";
import { defineTool, permit, RESULT_ROOM, type Tool, toolError } from "./tool.ts";

const SKIPPED = ["node_modules", "__pycache__", ".venv", ".next"];
const MOST_FILES = 20_000;
const MOST_LISTED = 500;
const MOST_MATCHES = 200;
const SEARCH_MS = 1000;

const path = z.string().describe("From the project's root");
const place = { path: path.optional(), glob: z.string().optional().describe("Such as **/*.ts") };

export const READ_TOOLS: Record<string, Tool> = {
  read_file: defineTool(
    "Reads a text file, or some of its lines, such as those that the prompt lists as omitted.",
    { path, start_line: z.number().min(1).optional(), end_line: z.number().min(1).optional() },
    async (input, job) => excerpt(splitLines(await read(job, input.path)), input.start_line, input.end_line),
  ),

  read_section: defineTool(
    "Fetches the section of a Markdown file that has this heading.",
    { path, heading: z.string() },
    async (input, job) => {
      const { lines, headings } = outlineOf(await read(job, input.path));
      const plain = (title: string): string => plainText(title).replace(/^#+ */, "").replace(/…$/, "").toLowerCase();
      const wanted = plain(input.heading);
      const found =
        headings.find(({ title }) => plain(title) === wanted) ??
        headings.find(({ title }) => plain(title).includes(wanted));
      if (found) return excerpt(lines, found.line, found.endLine);
      throw toolError(
        `There is no such heading. The file has: ${listSome(
          headings.map(({ title }) => title),
          60,
        )}.`,
      );
    },
  ),

  list_files: defineTool(
    "Lists the files below a folder, without dependencies and build output.",
    place,
    async (input, job) => {
      const found = await filesBelow(job, input);
      const more =
        found.length > MOST_LISTED ? `\n(${found.length - MOST_LISTED} more; narrow the path or the glob.)` : "";
      return found.slice(0, MOST_LISTED).join("\n") + more || "There are no such files.";
    },
  ),

  search_files: defineTool(
    "Finds the lines that match a regular expression, in either case.",
    { pattern: z.string(), ...place },
    async (input, job) => {
      const pattern = compile(input.pattern);
      const matches: string[] = [];
      for (const file of await filesBelow(job, input)) {
        job.signal.throwIfAborted();
        // Masked text is searched, or a secret could be spelt out by one search after another.
        const lines = splitLines(await read(job, file).catch(() => ""));
        for (const index of matching(lines, pattern).slice(0, MOST_MATCHES)) {
          matches.push(`${file}:${index + 1}: ${lines[index]?.slice(0, 240)}`);
        }
        if (matches.length >= MOST_MATCHES) return `${matches.join("\n")}\n(There may be more; narrow the search.)`;
      }
      return matches.join("\n") || "Nothing matches.";
    },
  ),
};

async function read(job: Job, file: string): Promise<string> {
  if (!isBundled(file)) await permit(job, { kind: "read", paths: [file] });
  const { files, secrets } = job.place.surroundings;
  const text = (await files.kind(file)) === "file" ? await files.read(file) : undefined;
  if (text === undefined) throw toolError(`There is no file ${file}.`);
  if (text.includes("\0")) throw toolError(`${file} is not text.`);
  return secrets.quote(text);
}

function excerpt(lines: readonly string[], first = 1, last = lines.length): string {
  const text = lines.slice(first - 1, last).join("\n");
  if (text.length <= RESULT_ROOM) return text || `There is nothing there; the file has ${lines.length} lines.`;
  const lineEnd = text.lastIndexOf("\n", RESULT_ROOM);
  const shown = text.slice(0, lineEnd > 0 ? lineEnd : RESULT_ROOM);
  return `${shown}\n(Cut short: go on with start_line ${first + shown.split("\n").length}, of ${lines.length}.)`;
}

/** Breadth first, and never into a place that the policy keeps closed. */
async function filesBelow(job: Job, { path: start = ".", glob }: { path?: string; glob?: string }): Promise<string[]> {
  await permit(job, { kind: "read", paths: [start] });
  const { files, system } = job.place.surroundings;
  const top = files.localPath(start);
  if ((await files.kind(top)) === "file") return [top];
  const isWanted = picomatch(glob ? `**/${glob.replace(/^\.?\//, "")}` : "**", { dot: true });
  const found: string[] = [];
  const visited = new Set<string>();
  const folders = [top];
  for (const folder of folders) {
    job.signal.throwIfAborted();
    const real = await system.realPath(tidyPath(files.root, folder));
    if (visited.has(real) || found.length >= MOST_FILES) continue;
    visited.add(real);
    for (const { name, kind } of await (folder === top ? files.list(folder) : files.listIfReadable(folder))) {
      const entry = tidyPath(folder, name);
      const isCandidate =
        kind === "folder" ? !SKIPPED.includes(name) && !(await isBuildOutput(files, entry)) : isWanted(entry);
      if (isCandidate && !(await job.place.check(entry))) (kind === "folder" ? folders : found).push(entry);
    }
  }
  return found;
}

function compile(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "i");
  } catch {
    throw toolError("That is not a regular expression; escape its special characters.");
  }
}

/** A script's time-out is the one way to interrupt a pattern that backtracks without end. */
function matching(lines: readonly string[], pattern: RegExp): number[] {
  const search = (): number[] => lines.flatMap((line, index) => (pattern.test(line) ? index : []));
  try {
    return runInNewContext("search()", { search }, { timeout: SEARCH_MS });
  } catch {
    throw toolError("That pattern takes too long; use a simpler one.");
  }
}
