import { InputError } from "@stepwright/parser";
import type { ClientBase } from "pg";

/**
 * Each entry takes the schema up one version. Add to the end, and never change one that has shipped.
 * JSON is kept as text, because jsonb refuses \u0000 and reorders keys.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE SCHEMA IF NOT EXISTS stepwright;
   CREATE TABLE stepwright.version (version integer NOT NULL);
   INSERT INTO stepwright.version VALUES (0);
   CREATE TABLE stepwright.runs (
     project text NOT NULL,
     id text NOT NULL,
     revision integer NOT NULL,
     finished boolean NOT NULL,
     run text NOT NULL,
     saved_at timestamptz NOT NULL DEFAULT now(),
     PRIMARY KEY (project, id)
   );
   CREATE INDEX unfinished_runs ON stepwright.runs (project) WHERE NOT finished;
   CREATE TABLE stepwright.events (
     project text NOT NULL,
     id text NOT NULL,
     revision integer NOT NULL,
     events text NOT NULL,
     PRIMARY KEY (project, id, revision),
     FOREIGN KEY (project, id) REFERENCES stepwright.runs ON DELETE CASCADE
   );`,
];

/** The schema's version, which is 0 before there is one. A newer one than `known` is refused. */
export async function versionOf(client: ClientBase, shown: string, known = MIGRATIONS.length): Promise<number> {
  // Unlike to_regclass, this sees a table that was made while the transaction waited for its turn.
  const table = await client.query("SELECT FROM pg_tables WHERE schemaname = 'stepwright' AND tablename = 'version'");
  if (table.rowCount === 0) return 0;
  const { rows } = await client.query<{ version: number }>("SELECT version FROM stepwright.version");
  return refuseNewer(rows[0]?.version ?? 0, shown, known);
}

/** Gives the version back, unless it is one that this release cannot read. */
export function refuseNewer(version: number, shown: string, known = MIGRATIONS.length): number {
  if (version <= known) return version;
  throw new InputError(
    "newer-format",
    `The database at ${shown} has schema version ${version}, and this Stepwright reads version ${known}; upgrade Stepwright.`,
  );
}

/** Brings the schema up to date, within the caller's transaction. Processes that start together take turns. */
export async function migrate(client: ClientBase, shown: string, migrations = MIGRATIONS): Promise<void> {
  // A schema that is up to date needs neither the lock nor the right to create.
  if ((await versionOf(client, shown, migrations.length)) === migrations.length) return;
  await client.query("SELECT pg_advisory_xact_lock(hashtext('stepwright'), hashtext('schema'))");
  const version = await versionOf(client, shown, migrations.length);
  for (const migration of migrations.slice(version)) await client.query(migration);
  await client.query("UPDATE stepwright.version SET version = $1", [migrations.length]);
}
