import { dirname, extname, relative, resolve } from "node:path";
import { InputError, naturalOrder, StepwrightError } from "@stepwright/parser";
import { type BackupOptions, placeForBackup, QUIET_BACKUPS } from "./backups.ts";
import { asSpelt, errorCode } from "./disk.ts";
import { decode, encode, startOf, UTF8 } from "./encoding.ts";
import { type EntryKind, type FileSystem, type FolderEntry, type Lock, whileLocked } from "./file-system.ts";
import { MOST_BYTES, MOST_FILES, tooLarge, tooManyFiles } from "./limits.ts";
import { entriesBelow, isBundled, isWithin, tidyPath } from "./paths.ts";

/** Gives a file's new text from its present one, which is undefined when it does not exist. */
export type Change = (text: string | undefined) => string | Promise<string>;

/** Whether the person allows this absolute path, which lies outside the project, to be written. */
export type Consent = (target: string) => Promise<boolean>;

const NEVER_WRITTEN = /(?:^|\/)\.(?:git|stepwright)\//i;
const DISK_FAULTS: Record<string, string> = {
  EACCES: "permission is denied; change its permissions",
  EPERM: "permission is denied; change its permissions",
  EBUSY: "another program has it open; close it there",
  EROFS: "the file system is read-only; make it writable",
  ENOSPC: "the disk is full; free some space",
  EDQUOT: "the disk quota is used up; free some space",
  EISDIR: "a folder has that name; move it away",
  EEXIST: "a file stands where its folder should be; move it away",
  ENOTDIR: "a file stands where its folder should be; move it away",
};

/** A project's files as text, by paths relative to its root. Nothing is written outside it without consent. */
export class ProjectFiles {
  constructor(
    readonly root: string,
    private readonly system: FileSystem,
    private readonly lock: Lock,
    /** Read-only texts that ship with the program, by paths such as `builtin:create-story/workflow.md`. */
    private readonly bundled: ReadonlyMap<string, string> = new Map(),
    private readonly consent?: Consent,
  ) {}

  /** Relative to the root when the path is inside the project, and absolute when it is not. */
  localPath(path: string): string {
    const absolute = resolve(this.root, path);
    const below = relative(this.root, absolute);
    const local = tidyPath(this.isOnDisk ? asSpelt(this.root, below) : below);
    return isWithin(".", local) ? local : tidyPath(absolute);
  }

  /** Like `localPath`, once links are followed. */
  async realPath(path: string): Promise<string> {
    const real = await explained("read", path, this.system.realPath(resolve(this.root, path)));
    const local = tidyPath(relative(await this.system.realPath(this.root), real));
    return isWithin(".", local) ? local : tidyPath(real);
  }

  /** Whether other programs, such as git, see the same files. */
  get isOnDisk(): boolean {
    return this.system.isDisk === true;
  }

  async read(path: string): Promise<string | undefined> {
    if (isBundled(path)) return this.bundled.get(path);
    const bytes = await this.bytesOf(path);
    return bytes && decode(bytes, path).text;
  }

  /**
   * For a file that is only looked at in passing: one that is too large or not readable as text counts as absent.
   * With `length`, gives only so many characters from its start.
   */
  async peek(path: string, length?: number): Promise<string | undefined> {
    try {
      if (length === undefined || isBundled(path)) return (await this.read(path))?.slice(0, length);
      const bytes = await this.bytesOf(path);
      return bytes && startOf(bytes, length, path);
    } catch (error) {
      if (error instanceof StepwrightError) return undefined;
      throw error;
    }
  }

  async kind(path: string): Promise<EntryKind | undefined> {
    if (this.bundled.has(path)) return "file";
    if (isBundled(path)) return (await this.list(path)).length > 0 ? "folder" : undefined;
    return explained("read", path, this.system.kind(resolve(this.root, path)));
  }

  /** In milliseconds, where the file system knows. */
  async modifiedAt(path: string): Promise<number | undefined> {
    return this.system.modifiedAt?.(resolve(this.root, path));
  }

  async list(folder: string): Promise<FolderEntry[]> {
    const entries = isBundled(folder)
      ? entriesBelow(folder.endsWith(":") ? folder : `${folder}/`, this.bundled.keys(), "/")
      : await explained("read", folder, this.system.list(resolve(this.root, folder)));
    return entries.sort((a, b) => naturalOrder(a.name, b.name));
  }

  /** For a folder that is only searched in passing. */
  async listIfReadable(folder: string): Promise<FolderEntry[]> {
    return (await unlessUnreadable(this.list(folder))) ?? [];
  }

  /** Every file below a folder, in natural order. Links that lead back up are followed once, and a folder within it that cannot be read is passed by. */
  async walk(
    top: string,
    skip: (name: string, path: string) => boolean | Promise<boolean>,
    onUnreadable?: (fault: StepwrightError) => void,
  ): Promise<string[]> {
    const found: string[] = [];
    const above = new Set<string>();
    let folders = 0;
    const visit = async (folder: string): Promise<void> => {
      const real = await explained("read", folder, this.system.realPath(resolve(this.root, folder)));
      if (above.has(real)) return;
      above.add(real);
      const prefix = folder === "." ? "" : `${folder.replace(/\/$/, "")}/`;
      for (const { name, kind } of await this.list(folder)) {
        if (kind === "file") found.push(prefix + name);
        else if (!(await skip(name, prefix + name)) && ++folders <= MOST_FILES)
          await unlessUnreadable(visit(prefix + name), onUnreadable);
        if (Math.max(found.length, folders) > MOST_FILES) throw tooManyFiles(top);
      }
      above.delete(real);
    };
    await visit(tidyPath(top));
    return found;
  }

  /**
   * Reads, changes and atomically replaces a file under its lock, in the encoding that it had.
   * Returns whether it changed: a file whose text stays the same is not touched. Braces in a new path are taken for a
   * variable that was not filled in, unless the path `isLiteral`.
   */
  async update(path: string, change: Change, { isLiteral = false } = {}): Promise<boolean> {
    const target = await this.writableTarget(path, isLiteral);
    return whileLocked(this.lock, this.localPath(path), async () => {
      const bytes = await this.bytesOf(path, target);
      const before = bytes && decode(bytes, path);
      const text = await placed(path, async () => change(before?.text));
      if (text === before?.text) return false;
      await explained("written", path, this.system.write(target, encode(text, before?.encoding ?? UTF8, path)));
      return true;
    });
  }

  async remove(path: string): Promise<void> {
    const { system } = this;
    const target = await this.writableTarget(path);
    const removing = (): Promise<void> => system.remove?.(target) ?? system.write(target, new Uint8Array());
    await whileLocked(this.lock, this.localPath(path), () => explained("written", path, removing()));
  }

  /**
   * Keeps a copy of a file, as private as the file, under a name that nothing takes for a document, and gives its path.
   * No other backup is ever replaced: a different text under the same tag gets a number.
   */
  async backUp(path: string, tag: string, { text, isQuiet }: BackupOptions = {}): Promise<string> {
    const isPresent = text === undefined || (await this.peek(path)) === text;
    const bytes = isPresent ? await this.bytesOf(path) : encode(text, UTF8, path);
    const isHidden = isQuiet && isWithin(".", this.localPath(path));
    const home = isHidden ? `${QUIET_BACKUPS}/${this.localPath(path)}` : path;
    const read = (file: string): Promise<Uint8Array | undefined> => this.bytesOf(file);
    // A tool and the engine may both see one loss, each under its own tag.
    const others = text === undefined ? [] : await this.listIfReadable(dirname(home));
    const { backup, isNew } = await placeForBackup(home, tag, bytes, others, read);
    const target = isHidden ? resolve(this.root, backup) : await this.writableTarget(backup, true);
    const write = (file: string, content: Uint8Array, original?: string): Promise<void> =>
      explained("written", backup, this.system.write(resolve(this.root, file), content, original));
    const ignore = `${QUIET_BACKUPS}/.gitignore`;
    if (isHidden && !(await this.kind(ignore))) await write(ignore, Buffer.from("*\n"));
    if (bytes && isNew) await write(target, bytes, resolve(this.root, path));
    return backup;
  }

  private async bytesOf(path: string, absolute = resolve(this.root, path)): Promise<Uint8Array | undefined> {
    const bytes = await explained("read", path, this.system.read(absolute));
    if (bytes && bytes.length > MOST_BYTES) throw tooLarge(path);
    return bytes;
  }

  private async writableTarget(path: string, isLiteral = false): Promise<string> {
    // Braces in a name that exists are part of that name.
    const braced = /^.*[{}][^/]*/.exec(this.localPath(path))?.[0];
    if (braced && !isLiteral && !(await this.kind(braced))) {
      throw new InputError(
        "unresolved-path",
        "This path still holds a variable; give it a value with --set name=value.",
        {
          file: path,
        },
      );
    }
    const real = await this.realPath(path);
    const target = await this.system.realPath(resolve(this.root, path));
    const kindOf = (name: string): string => extname(name).toLowerCase().replace(".yml", ".yaml");
    if (NEVER_WRITTEN.test(real) || kindOf(real) !== kindOf(path)) {
      throw new InputError(
        "protected-file",
        `This would write to ${real}, which is no document; choose another path.`,
        { file: path },
      );
    }
    if (isWithin(".", real) || (await this.consent?.(target))) return target;
    const message = `This path leads outside the project; choose one inside it, or consent with --allow-outside ${dirname(target)}.`;
    throw new InputError("outside-project", message, { file: path });
  }
}

async function unlessUnreadable<T>(
  attempt: Promise<T>,
  tell?: (fault: StepwrightError) => void,
): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (!(error instanceof StepwrightError) || error.code !== "disk") throw error;
    tell?.(error);
    return undefined;
  }
}

/** What edits a text does not know its file, which a refusal has to name. */
async function placed(file: string, edit: () => Promise<string>): Promise<string> {
  try {
    return await edit();
  } catch (error) {
    throw error instanceof InputError && error.code === "unsafe-edit" && !error.file
      ? new InputError(error.code, error.message, { file })
      : error;
  }
}

/** Turns a fault of the disk into a sentence with the file and the remedy. */
export async function explained<T>(verb: "read" | "written", file: string, attempt: Promise<T>): Promise<T> {
  try {
    return await attempt;
  } catch (error) {
    if (verb === "read" && errorCode(error) === "EFBIG") throw tooLarge(file);
    const fault = DISK_FAULTS[errorCode(error)];
    if (!fault) throw error;
    throw new StepwrightError("disk", `This could not be ${verb} because ${fault}.`, { file });
  }
}
