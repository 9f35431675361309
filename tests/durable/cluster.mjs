import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { chown, mkdtemp, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

const pg = createRequire(new URL("../../packages/durable/package.json", import.meta.url))("pg");

export const PASSWORD = "s3cret-of-the-test-db";
const DEBIAN = "/usr/lib/postgresql";

/** The folder with initdb and pg_ctl, which Debian keeps off the PATH. */
export function postgresTools() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [...versions.map((version) => join(DEBIAN, version, "bin")), ...process.env.PATH.split(delimiter)];
  return folders.find((folder) => existsSync(join(folder, "initdb")) && existsSync(join(folder, "pg_ctl")));
}

/** Runs one statement, on a connection of its own, and gives its rows. */
export async function sql(url, text, values) {
  const client = new pg.Client(url);
  // A test may crash the server under this client. Its query then fails, and with no listener the process would too.
  client.on("error", () => {});
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** A new server in a temporary folder, on a free loopback port. */
export async function startCluster() {
  const folder = await mkdtemp(join(tmpdir(), "stepwright-postgres-"));
  const data = join(folder, "data");
  // The server refuses to run as root.
  const id = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  const user = process.getuid() === 0 ? { uid: id("-u"), gid: id("-g") } : {};
  if (user.uid) await chown(folder, user.uid, user.gid);
  const tool = (name, ...args) =>
    promisify(execFile)(join(postgresTools(), name), args, { ...user, cwd: folder, env: { PATH: process.env.PATH } });

  const secret = join(folder, "password");
  await writeFile(secret, PASSWORD, { mode: 0o644 });
  await tool("initdb", "-D", data, "-U", "team", "-A", "scram-sha-256", "--pwfile", secret, "-E", "UTF8", "--no-sync");
  const port = await freePort();
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''`;
  const start = () => tool("pg_ctl", "-D", data, "-o", options, "-l", join(folder, "log"), "-w", "start");
  /** `immediate` is a crash: the server recovers from its log at the next start. */
  const stop = (mode = "immediate") => tool("pg_ctl", "-D", data, "-m", mode, "-w", "stop");
  await start();

  const urlOf = (database) => `postgres://team:${PASSWORD}@127.0.0.1:${port}/${database}`;
  let databases = 0;
  return {
    start,
    stop,
    async newDatabase() {
      const name = `runs${++databases}`;
      await sql(urlOf("postgres"), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    async remove() {
      if (existsSync(join(data, "postmaster.pid"))) await stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
