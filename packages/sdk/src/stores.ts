import { relative } from "node:path";
import type { PostgresStore } from "@stepwright/durable";
import { fileStore, memoryStore, type RunStore, sealedStore, stateFolderLock } from "@stepwright/engine";
import type { Confirm } from "@stepwright/executors";
import {
  disk,
  type FileSystem,
  type Lock,
  memoryFileSystem,
  memoryLock,
  ProjectFiles,
  tidyPath,
} from "@stepwright/files";
import { surveyProject } from "@stepwright/project";
import type { Secrets } from "@stepwright/secrets";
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
  const local = { root, system, lock: localLock };
  if (typeof choices.store === "object") {
    const store = sealedStore(choices.store, secrets, local);
    return { store, lock: localLock, system, database: async () => undefined };
  }
  // Runs that end with the process leave no key among the embedder's files.
  const localStore = choices.fileSystem
    ? sealedStore(memoryStore(), secrets, { root, system: memoryFileSystem(root), lock: memoryLock() })
    : sealedStore(fileStore(root, localLock), secrets, local);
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
  const lock: Lock = choices.lock ?? (async (name) => ((await database())?.lock ?? localLock)(name));
  const store = async (): Promise<RunStore> => {
    const shared = await database();
    return shared ? sealedStore(shared, secrets, { root, system, lock }) : localStore;
  };

  return {
    database,
    store: {
      hold: async (id) => (await store()).hold(id),
      peek: async (id) => (await store()).peek(id),
      events: async (id) => (await store()).events(id),
      unfinished: async () => (await store()).unfinished(),
    },
    lock,
    system: {
      isDisk: system.isDisk,
      read: (path) => system.read(path),
      list: (path) => system.list(path),
      kind: (path) => system.kind(path),
      realPath: (path) => system.realPath(path),
      remove: system.remove?.bind(system),
      modifiedAt: system.modifiedAt?.bind(system),
      async write(path, bytes, original) {
        (await connecting)?.checkLock(tidyPath(relative(await system.realPath(root), path)));
        return system.write(path, bytes, original);
      },
    },
  };
}
