import type { Commit } from "@stepwright/sprint";

const RECORD = "\u001e";

/** The last five commits that touch the project. With no git, or no repository, there are none. */
export async function recentCommits(root: string): Promise<Commit[]> {
  const { execFile } = await import("node:child_process");
  // A cloned repository's own config must not get to run anything.
  const safe = ["-c", "core.quotepath=off", "-c", "core.fsmonitor=false"];
  const log = ["log", "-5", "--no-show-signature", "--no-color", "--no-renames", "--relative", "--name-only"];
  const output = await new Promise<string>((resolve) => {
    const args = [...safe, ...log, `--format=${RECORD}%h %s`, "--", "."];
    execFile("git", args, { cwd: root, timeout: 5_000, maxBuffer: 16_000_000 }, (error, stdout) =>
      resolve(error ? "" : stdout),
    );
  });
  return output
    .split(RECORD)
    .slice(1)
    .map((record) => {
      const [head = "", ...files] = record.split("\n").filter(Boolean);
      const [hash = "", ...subject] = head.split(" ");
      return { hash, subject: subject.join(" "), files: files.slice(0, 200) };
    });
}
