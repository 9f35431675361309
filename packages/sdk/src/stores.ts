import { relative } from "node:path";
import { surveyProject } from "@stepwright/discovery";
import type { PostgresStore } from "@stepwright/durable";
import { fileStore, memoryStore, type RunStore, stateFolderLock } from "@stepwright/engine";
import type { Confirm, Secrets } from "@stepwright/executors";
import { disk, type FileSystem, type Lock, memoryLock, ProjectFiles, tidyPath } from "@stepwright/files";
import { storeInSettings } from "./store-settings.ts";

/** What an embedder has said about where things are kept. */
interface Choices {
  fileSystem?: FileSystem;
  store?: RunStore | string;
  lock?: Lock;
  confirm?: Confirm;
}

/** Where a project's runs, locks and files are. */
export interface Storage {
  store: RunStore;
  lock: Lock;
  system: FileSystem;
  /** Undefined when the runs are not in PostgreSQL. */
  database(): Promise<PostgresStore | undefined>;
}

/** Settles on a store when one is first needed, so that a command that only reads files needs no database or trust. */
export function storageOf(root: string, choices: Choices, secrets: Secrets): Storage {
  const system = choices.fileSystem ?? disk;
  const localLock = choices.lock ?? (choices.fileSystem ? memoryLock() : stateFolderLock(root));
  if (typeof choices.store === "object") {
    return { store: choices.store, lock: localLock, system, database: async () => undefined };
  }
  const localStore = choices.fileSystem ? memoryStore() : fileStore(root, localLock);
  const given = choices.store;

  const connect = async (): Promise<PostgresStore | undefined> => {
    const files = new ProjectFiles(root, system, localLock);
    const url = given ?? (await storeInSettings(files, system, choices.confirm));
    if (url === undefined) return undefined;
    const { parseAddress, postgresStore } = await import("@stepwright/durable");
    const address = parseAddress(url);
    secrets.add(address.password);
    return postgresStore(address, address.project ?? (await surveyProject(files)).config.values.project_name ?? "");
  };
  let connecting: Promise<PostgresStore | undefined> | undefined;
  const database = (): Promise<PostgresStore | undefined> => {
    connecting ??= connect().catch((error) => {
      // The settings may be corrected or trusted while the project is open.
      connecting = undefined;
      throw error;
    });
    return connecting;
  };
  const store = async (): Promise<RunStore> => (await database()) ?? localStore;

  return {
    database,
    store: {
      hold: async (id) => (await store()).hold(id),
      peek: async (id) => (await store()).peek(id),
      events: async (id) => (await store()).events(id),
      unfinished: async () => (await store()).unfinished(),
    },
    lock: choices.lock ?? (async (name) => ((await database())?.lock ?? localLock)(name)),
    system: {
      isDisk: system.isDisk,
      read: (path) => system.read(path),
      list: (path) => system.list(path),
      kind: (path) => system.kind(path),
      realPath: (path) => system.realPath(path),
      async write(path, bytes) {
        (await connecting)?.checkLock(tidyPath(relative(await system.realPath(root), path)));
        return system.write(path, bytes);
      },
    },
  };
}
