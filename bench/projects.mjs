import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bmad, folderWith } from "./measure.mjs";

const PLANNING = "_bmad-output/planning-artifacts";
const STORIES = "_bmad-output/implementation-artifacts";

/** The same made-up project each time: about 3 MB, in 24 epics of 5 stories, of which the last is in the backlog. */
export function generatedProject() {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const times = (amount, make, between) => Array.from({ length: amount }, (_, index) => make(index + 1)).join(between);
  // A few words are common and most are rare, as in real prose.
  const word = () =>
    (Math.floor(4000 ** random()) * 7919 + 46656).toString(36).replace(/\d/g, (digit) => "aeioutnsrl"[digit]);
  const words = (amount) => times(amount, word, " ");
  const prose = (paragraphs) => times(paragraphs, () => `${words(45)}.\n\n- ${words(10)}\n- ${words(10)}`, "\n\n");
  const document = (name, parts) =>
    `# ${name}\n\n${times(parts, (n) => `## ${name} part ${n}\n\n${prose(2)}\n\n### ${words(3)}\n\n${prose(2)}`, "\n\n")}\n`;

  const files = {
    "_bmad/bmm/config.yaml": "project_name: generated\n",
    [`${PLANNING}/prd.md`]: document("Product", 100),
    [`${PLANNING}/architecture.md`]: document("Architecture", 150),
    [`${PLANNING}/ux-design.md`]: document("Design", 40),
  };
  const rows = [];
  const story = (epic, number) => {
    const title = words(3);
    const key = `${epic}-${number}-${title.replaceAll(" ", "-")}`;
    const isLast = epic === 24 && number === 5;
    const criteria = times(6, () => `**Given** ${words(10)}\n**When** ${words(10)}\n**Then** ${words(16)}`, "\n\n");
    const cited = times(4, () => `- [Source: architecture.md#Architecture part ${Math.ceil(random() * 150)}]`, "\n");
    rows.push(...(number === 1 ? [`  epic-${epic}: in-progress`] : []), `  ${key}: ${isLast ? "backlog" : "done"}`);
    if (!isLast) {
      files[`${STORIES}/${key}.md`] =
        `# Story ${epic}.${number}: ${title}\n\nStatus: done\n\n## Dev Notes\n\n${prose(52)}\n\n${cited}\n\n### Completion Notes List\n\n${prose(2)}\n`;
    }
    return `### Story ${epic}.${number}: ${title}\n\nAs a ${words(20)}.\n\n**Acceptance Criteria:**\n\n${criteria}`;
  };
  const epic = (n) => `## Epic ${n}: ${words(3)}\n\n${prose(1)}\n\n${times(5, (number) => story(n, number), "\n\n")}`;
  files[`${PLANNING}/epics.md`] = `# Epics\n\n${times(24, epic, "\n\n")}\n`;
  files[`${STORIES}/sprint-status.yaml`] = `development_status:\n${rows.join("\n")}\n`;
  return folderWith(files);
}

export function copyOf(folder) {
  const root = folderWith();
  cpSync(folder, root, { recursive: true, filter: (path) => !/[\\/](?:node_modules|\.git|\.stepwright)$/.test(path) });
  return root;
}

export function markdownIn(root) {
  return readdirSync(root, { recursive: true })
    .filter((path) => path.endsWith(".md") && !/^(?:\.|_bmad[\\/])/.test(path))
    .map((path) => ({ path, bytes: statSync(join(root, path)).size }));
}

/** A copy in which every document and story has its text ten times over. */
export function tenfold(folder) {
  const root = copyOf(folder);
  for (const { path } of markdownIn(root)) {
    writeFileSync(join(root, path), `${readFileSync(join(root, path), "utf8")}\n`.repeat(10));
  }
  return root;
}

/** The arguments that write a story in this project, and a function that undoes a run of them. */
export function storyToWrite(root) {
  const { tracker, next, stories } = bmad(root, ["status"]);
  const open = readFileSync(join(root, tracker), "utf8").replace(/^(\s+epic-[\d.-]+: *)done/gm, "$1in-progress");
  const isDefined = ({ key }) => !bmad(root, ["inputs", "create-story", key], [0, 2]).error;
  const args = ["run", "create-story", next ?? stories.findLast(isDefined).key];
  writeFileSync(join(root, tracker), open);
  const [story] = bmad(root, [...args, "--force"]).outputs;
  const reset = () => {
    writeFileSync(join(root, tracker), open);
    if (existsSync(join(root, story))) rmSync(join(root, story));
  };
  return { args, reset };
}

/**
 * A copy with so many source files of about 4 KB, 25 to a folder, under a `.gitignore` of 40 rules. Their names are
 * made of the epics' words, so that a story meets them as often as it would meet real ones.
 */
export function withSource(folder, amount) {
  const root = copyOf(folder);
  const epics = markdownIn(root).filter(({ path }) => /epic/i.test(path));
  const words = epics.flatMap(({ path }) => readFileSync(join(root, path), "utf8").match(/\b[a-z]{3,}\b/g) ?? []);
  let seed = 1;
  const word = () => {
    seed = (seed * 48271) % 2147483647;
    return words[seed % words.length];
  };
  const name = () => word() + word().replace(/./, (first) => first.toUpperCase());
  const routine = () =>
    `/** ${word()} ${word()} ${word()} ${word()}. */\nexport function ${name()}(${word()}: string): number {\n  const ${word()} = ${name()}(${word()}, 1);\n  if (!${name()}) throw new Error("${word()} ${word()}");\n  return ${word()}.length;\n}\n\n`;
  const routines = Array.from({ length: 5000 }, routine);
  const rules = Array.from({ length: 40 }, (_, n) => [`*.tmp${n}`, `cache${n}/`, `/out${n}`, `**/gen${n}/*.js`][n % 4]);
  writeFileSync(join(root, ".gitignore"), rules.join("\n"));
  for (let n = 0; n < amount; n++) {
    const home = join(root, `src/area${Math.floor(n / 500)}/part${Math.floor(n / 25)}`);
    if (n % 25 === 0) mkdirSync(home, { recursive: true });
    const text = Array.from({ length: 18 }, (_, at) => routines[(n * 31 + at * 277) % routines.length]).join("");
    writeFileSync(join(home, `${word()}-${word()}-${n}${n % 4 === 0 ? ".test" : ""}.ts`), text);
  }
  return root;
}
