import { dirname, join, posix } from "node:path";
import { disk } from "@stepwright/files";
import { StepwrightError, shellWord } from "@stepwright/parser";
import type { Readiness } from "@stepwright/ship";
import { knownStories, type StoryStatus } from "@stepwright/sprint";
import { type Situation, suggest } from "./situation.ts";
import type { Suggestion, UnmergedBranch } from "./types.ts";

const RUN_BRANCHES = "refs/heads/stepwright";

/** Whether `ship` can be suggested. Git is asked only when the answer matters, since `status` has to be quick. */
export class Shipping {
  private readiness: Promise<Readiness> | undefined;

  private constructor(
    private readonly situation: Situation,
    private readonly gitFolder: string | undefined,
  ) {}

  static async of(situation: Situation): Promise<Shipping> {
    const { start, sprint } = situation.known;
    for (let folder = start; sprint.survey.files.isOnDisk; folder = dirname(folder)) {
      if (await disk.kind(join(folder, ".git"))) return new Shipping(situation, join(folder, ".git"));
      if (folder === dirname(folder)) break;
    }
    return new Shipping(situation, undefined);
  }

  get isInRepository(): boolean {
    return this.gitFolder !== undefined;
  }

  /** The branches of earlier runs that hold open stories. The plans know nothing of such a branch until it is merged. */
  async unmerged(): Promise<UnmergedBranch[]> {
    const open = await this.openStories();
    // A branch that builds on another holds its stories too, so these are the newest.
    const branches = new Set(open.flatMap(({ branch }) => branch ?? []));
    if (branches.size === 0) return [];
    const way = this.situation.typed((await this.ask()).repository);
    const git = way.split("/").every((name) => name === "." || name === "..") ? "git" : `git -C ${shellWord(way)}`;
    return Array.from(branches, (branch) => ({
      branch,
      stories: open.filter((each) => each.branch === branch).map(({ story }) => story.key),
      command: `${git} merge ${shellWord(branch)}`,
    }));
  }

  /** The stories that are neither done nor on such a branch. */
  async notLanded(): Promise<StoryStatus[]> {
    return (await this.openStories()).filter(({ branch }) => !branch).map(({ story }) => story);
  }

  /** Those of these stories that no unfinished run of `ship` has in hand. */
  async unclaimed(stories: readonly StoryStatus[]): Promise<readonly StoryStatus[]> {
    const { memories } = this.situation.known;
    if (!this.isInRepository || memories.length === 0) return stories;
    const { stillToShip } = await import("@stepwright/ship");
    const claimed = new Set(memories.flatMap(stillToShip).map(({ key }) => key));
    return stories.filter((story) => !claimed.has(this.keyOf(story)));
  }

  /** Suggests shipping the story, or notes what stands in the way. */
  async *offer(story: StoryStatus): AsyncGenerator<Suggestion> {
    const folder = this.folderOf(story);
    const scope = [...(folder ? [folder] : []), story.id];
    const obstacle = (await this.ask()).obstacle?.message ?? (await this.obstacleInPlan(scope));
    if (obstacle) this.situation.notes.push(`\`bmad ship\` cannot start yet. ${obstacle}`);
    else
      yield suggest(["ship", ...scope], `Build, check, review and commit story ${story.id}, on a branch of its own.`);
  }

  folderOf({ epic }: StoryStatus): string | undefined {
    return this.situation.known.sprint.specFolders.find(({ folder }) => folder === epic)?.folder;
  }

  private async openStories(): Promise<{ story: StoryStatus; branch: string | undefined }[]> {
    const open = this.situation.known.overview.stories.filter(({ status }) => status !== "done");
    const landed = open.length > 0 && (await this.mayHaveBranches()) ? (await this.ask()).landed : undefined;
    return open.map((story) => ({ story, branch: landed?.get(this.keyOf(story)) }));
  }

  /** What `ship` calls it. */
  private keyOf(story: StoryStatus): string {
    return this.folderOf(story) ? `${posix.basename(story.epic)}/${story.id}` : story.key;
  }

  /** Git may keep the branches in a repository elsewhere, so a report counts as a sign too. */
  private async mayHaveBranches(): Promise<boolean> {
    const { proveShip, hasShipped } = this.situation.known;
    if (this.gitFolder && (proveShip || (await hasRunBranches(this.gitFolder)))) return true;
    return hasShipped();
  }

  private async obstacleInPlan(scope: string[]): Promise<string | undefined> {
    try {
      await this.situation.known.proveShip?.(scope);
      return undefined;
    } catch (error) {
      if (error instanceof StepwrightError) return error.message;
      throw error;
    }
  }

  private ask(): Promise<Readiness> {
    this.readiness ??= this.askGit();
    return this.readiness;
  }

  private async askGit(): Promise<Readiness> {
    const { sprint, start } = this.situation.known;
    const sources = [
      sprint.tracker?.file,
      ...sprint.epics.stories.map(({ file }) => file),
      ...sprint.specFolders.flatMap(({ listFile, specFile }) => (listFile ? [listFile, specFile] : [])),
    ];
    const open = knownStories(sprint).filter(({ status }) => status === "ready-for-dev" || status === "in-progress");
    const listed = sprint.specFolders.flatMap(({ stories }) => stories).filter(({ status }) => status !== "done");
    const written = [
      ...(await Promise.all(open.map((story) => sprint.fileOf(story)))),
      ...listed.map(({ spec }) => spec),
    ];
    const { readinessToShip } = await import("@stepwright/ship");
    return readinessToShip(sprint.survey, start, {
      sources: [...new Set(sources.filter((file) => file !== undefined))],
      storyFiles: written.flatMap((file) => file?.path ?? []),
    });
  }
}

async function hasRunBranches(gitFolder: string): Promise<boolean> {
  if (await disk.kind(join(gitFolder, RUN_BRANCHES))) return true;
  const packed = join(gitFolder, "packed-refs");
  const bytes = (await disk.kind(packed)) === "file" ? await disk.read(packed) : undefined;
  return bytes !== undefined && Buffer.from(bytes).includes(` ${RUN_BRANCHES}/`);
}
