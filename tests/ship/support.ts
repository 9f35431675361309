import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, lay, tempProject } from "../support/projects.ts";

export const EPICS = "plan/epics.md";
export const TRACKER = "impl/sprint-status.yaml";
/** The shop is written for the shell, which starts far faster than Node does. */
export const CHECK = "sh check.sh";
const SUMS = { "1.1": ["add", "+", 8], "1.2": ["subtract", "-", 4], "1.3": ["multiply", "*", 12] };

export function storyOf(id, more = "") {
  const [name, , result] = SUMS[id];
  return `### Story ${id}: ${name}\n\nAs a clerk, I want to ${name}.\n\n**Acceptance Criteria:**\n\n1. Given 6 and 2, ${name} yields ${result}\n2. It prints nothing else\n\n${more}\n`;
}

export function epicsOf(declared = { "1.3": "**Prerequisites:** None" }) {
  return `# Epics\n\n## Epic 1: Sums\n\n${Object.keys(SUMS)
    .map((id) => storyOf(id, declared[id]))
    .join("\n")}`;
}

export const codeOf = (operator) => `echo $(($1 ${operator} $2))\n`;
export const testOf = (name, result) =>
  `[ "$(sh src/${name}.sh 6 2)" = ${result} ] || { echo "${name} is wrong"; exit 1; }\n`;

export const CODE = {
  "check.sh": 'for test in test/*.sh; do sh "$test" || exit 1; done\n',
  "src/divide.sh": codeOf("/"),
  "test/divide.sh": testOf("divide", 3),
};
export const PLANS = {
  ...CONFIG,
  [EPICS]: epicsOf(),
  [TRACKER]:
    "development_status:\n  epic-1: backlog\n  1-1-add: backlog # first\n  1-2-subtract: backlog\n  1-3-multiply: backlog\n",
};
export const INDEPENDENT = { [EPICS]: epicsOf({ "1.2": "Depends on: none", "1.3": "Depends on: none" }) };

/** What an honest builder writes for a story. */
export function filesFor(id) {
  const [name, operator, result] = SUMS[id] ?? SUMS[`1.${id}`];
  return { [`src/${name}.sh`]: codeOf(operator), [`test/${name}.sh`]: testOf(name, result) };
}

export function claims({ criteria }, file) {
  return { text: "BUILDER SAYS: all done.", evidence: Object.fromEntries(criteria.map(({ n }) => [n, file])) };
}

/** Builds the story well, and then lays these files over that. */
export async function honest(request, more = {}) {
  const files = filesFor(request.story);
  await lay(request.folder, { ...files, ...more });
  return claims(request, Object.keys(files)[1]);
}

export const approving = () => ({ text: "No findings.", findings: [] });
export const finding = (text, severity = "high", file = "src/add.sh") => ({ severity, file, text });

export function gitIn(folder) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" };
  return (...args) => execFileSync("git", args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" }).trim();
}

export function commitAll(folder) {
  const git = gitIn(folder);
  git("init", "-q", "-b", "trunk", "--template=");
  git("config", "user.name", "Dev");
  git("config", "user.email", "dev@example.com");
  git("add", "-A");
  git("commit", "-qm", "Start");
  return git;
}

/** Nothing of whoever runs the tests reaches the product, and its worktrees go to a home of their own. */
export async function isolate() {
  const home = await tempProject();
  for (const name of Object.keys(process.env)) if (!/^VITEST|^TMPDIR$|^PATH$/.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv("HOME", home);
  onTestFinished(() => void vi.unstubAllEnvs());
  return home;
}

/** A committed project of three stories, and a host that plays whatever builder and reviewer it is given. */
export async function openShop(
  files = {},
  { base = { ...CODE, ...PLANS }, repository = ".", start = ".", from = undefined, ...options } = {},
) {
  const home = await isolate();
  const root = await tempProject({ ...base, ...files }, from);
  const git = commitAll(join(root, repository));
  const first = git("rev-parse", "HEAD");
  const project = await openProject(join(root, start), options);

  const shop = {
    root,
    home,
    git,
    first,
    project,
    state: undefined,
    seen: [],
    async start(scope = "1.1", more = {}) {
      shop.state = await project.ship({ scope, executor: "host", checks: [CHECK], ...more });
      return shop;
    },
    async answer(answer) {
      const { run, request } = shop.state;
      shop.state = await project.answer(run, request.id, typeof answer === "string" ? { text: answer } : answer);
      return shop;
    },
    async resume(more = {}) {
      shop.state = await project.resume(shop.state.run, more);
      return shop;
    },
    /** Until the run ends, or needs the person. */
    async play(build = honest, review = approving) {
      while (shop.state.request?.for === "executor") {
        const { request } = shop.state;
        expect(shop.seen.push(request)).toBeLessThan(40);
        await shop.answer(await (request.role === "review" ? review : build)(request));
      }
      return shop;
    },
    ship: async (scope, build?, review?) => (await shop.start(scope)).play(build, review),
    /** An executor in this process, whose requests are noted too. */
    executor: (build = honest, review = approving) => ({
      async answer(request, context) {
        shop.seen.push(request);
        return request.role === "review"
          ? review(request, context)
          : build === honest
            ? honest(request)
            : build(request, context);
      },
    }),
    asked: (role, id = "1.1") => shop.seen.filter((request) => request.role === role && request.story === id),
    story: (id = "1.1") => shop.state.ship.stories.find((story) => story.id === id),
    outcomes: () => shop.state.ship.stories.map(({ outcome }) => outcome),
    branches: () => git("for-each-ref", "--format=%(refname:short)", "refs/heads").split("\n"),
    commits: () =>
      shop.branches().includes(shop.state.ship.branch)
        ? git("rev-list", `${first}..${shop.state.ship.branch}`).split("\n").filter(Boolean)
        : [],
    /** A file on the run's branch, or on another. */
    landed: (path, branch = shop.state.ship.branch) =>
      git("ls-tree", branch, path) ? git("show", `${branch}:${path}`) : undefined,
    worktrees() {
      const folder = join(home, ".local/state/stepwright/worktrees");
      return [...git("worktree", "list").split("\n").slice(1), ...(existsSync(folder) ? readdirSync(folder) : [])];
    },
  };
  return shop;
}

export function expectDone(shop, stories = 1) {
  expect(shop.state.error).toBeNull();
  expect(shop.state.status).toBe("completed");
  expect(shop.commits()).toHaveLength(stories);
}

export function expectParked(shop, reason) {
  expect(shop.story()).toMatchObject({ outcome: "parked", reason: expect.stringMatching(reason) });
  expect(shop.commits()).toEqual([]);
}
