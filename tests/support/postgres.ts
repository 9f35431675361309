import { onTestFinished, test } from "vitest";
import { postgresTools, startCluster } from "../durable/cluster.mjs";

const MISSING = "PostgreSQL's server is not installed (on Debian: apt install postgresql)";
const isInstalled = postgresTools() !== undefined;

if (!isInstalled && process.env.STEPWRIGHT_REQUIRE_POSTGRES) throw new Error(MISSING);
// Straight to the terminal: reporters hide what passing files log.
if (!isInstalled) process.stderr.write(`Skipping tests on PostgreSQL: ${MISSING}.\n`);

/** A test that needs a real server. */
export const postgresTest = test.skipIf(!isInstalled);

/** A server for one test alone, which it may stop and restart. */
export async function ownCluster() {
  const cluster = await startCluster();
  onTestFinished(cluster.remove);
  return cluster;
}

/** One server for a file's tests, started when it is first needed. Each call gives a new, empty database. */
export function sharedCluster(afterAll) {
  let starting: ReturnType<typeof startCluster> | undefined;
  afterAll(async () => (await starting)?.remove());
  return async () => {
    starting ??= startCluster();
    return (await starting).newDatabase();
  };
}
