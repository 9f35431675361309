import { execFile } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { tempProject } from "../support/projects.ts";
import { installedRelease, unpackedRelease } from "../support/releases.ts";
import { say } from "./support.ts";

const INSTALL_MS = 600_000;
const run = promisify(execFile);

test.each([
  ["6.0.4", 10],
  ["6.2.0", 9],
  ["6.5.0", 6],
  ["6.12.0", 5],
])(
  "every agent of %s loads, and each of its items starts",
  async (version, count) => {
    const root = await tempProject({}, await installedRelease(version));
    const project = await openProject(root);
    const { agents } = await project.list();
    expect(agents).toHaveLength(count);
    expect((await project.validate(agents.map(({ name }) => name))).problems).toEqual([]);

    for (const { name, displayName, title, error } of agents) {
      expect([error, displayName, title]).toEqual([
        undefined,
        expect.stringMatching(/\w/),
        expect.stringMatching(/\w/),
      ]);
      const start = () => project.run("builtin:agent", { as: name, executor: "host" });
      const own = (await start()).request.options.filter(({ label }) => !/^(?:MH|CH|RM|PM|DA) /.test(label));
      expect(own.length, name).toBeGreaterThan(0);
      for (const { key, label } of own) {
        const outcome = await say(root, await start(), key).then(
          ({ status, messages, request }) => `${status}: ${messages[0] ?? request.text}`,
          // The project has no epics yet.
          ({ code }) => code,
        );
        expect(outcome, `${name} ${label}`).toMatch(/^waiting: (?:Running|The person chose)|^no-epics$/);
      }
    }
  },
  INSTALL_MS,
);

const THEIR_COMPILER = `
  const [compiler, ...files] = process.argv.slice(1);
  const compile = (file) => require(compiler).compileAgent(fs.readFileSync(file, "utf8"), {}, path.basename(file, ".agent.yaml"));
  Promise.all(files.map(compile)).then((all) => console.log(JSON.stringify(all.map(({ xml }) => xml))));`;

/** The frontmatter, and every tag with its attributes in order. Of the text, only what the persona's author wrote. */
function structureOf(compiled, source) {
  const plain = (text) =>
    text
      .replaceAll("&apos;", "'")
      .replaceAll("&quot;", '"')
      .replaceAll("&amp;", "&")
      .replace(/(?:^|\s)- |\s+/g, " ")
      .replace(/\s+/g, " ")
      .trim();
  const tags = [
    ...compiled.replace(/<example>.*?<\/example>/g, "").matchAll(/<(\/?[\w-]+)((?: [\w-]+="[^"]*")*)>([^<]*)/g),
  ];
  const isAuthors = (name, text) =>
    /^(?:role|identity|communication_style|principles|content)$/.test(name) || plain(source).includes(text);
  return [
    compiled.split("\n").slice(0, 4),
    ...tags.map(
      ([, name, attributes, text]) =>
        `${name}${plain(attributes).replace(/^(?=.)/, " ")}: ${isAuthors(name, plain(text)) ? plain(text) : ""}`,
    ),
  ];
}

test(
  "compiles each agent of 6.2.0 to the structure that its own compiler gives",
  async () => {
    const release = await unpackedRelease("6.2.0");
    const sources = (await readdir(join(release, "src"), { recursive: true })).filter((path) =>
      path.endsWith(".agent.yaml"),
    );
    const paths = sources.map((path) => join(release, "src", path));
    expect(paths).toHaveLength(9);

    const root = await tempProject();
    await run("npm", [
      "install",
      "--silent",
      "--ignore-scripts",
      "--no-audit",
      "--prefix",
      root,
      "fs-extra@11",
      "yaml@2",
    ]);
    const compiler = join(release, "tools/cli/lib/agent/compiler.js");
    const { stdout } = await run(process.execPath, ["-e", THEIR_COMPILER, compiler, ...paths], {
      env: { NODE_PATH: join(root, "node_modules") },
    });
    const theirs = JSON.parse(stdout);
    const project = await openProject(root);
    for (const [index, path] of paths.entries()) {
      const [source, { text }] = await Promise.all([readFile(path, "utf8"), project.compileAgent(path)]);
      expect(structureOf(text, source), basename(path)).toEqual(structureOf(theirs[index], source));
    }
  },
  INSTALL_MS,
);
