import { realpath } from "node:fs/promises";
import { bullets } from "@stepwright/engine";
import { trustRecord } from "@stepwright/executors";
import { disk } from "@stepwright/files";
import type { ShipHost } from "../host.ts";
import { claimsTo } from "./choose.ts";

type Environment = ShipHost["environment"];

/**
 * The commands that came with the project, and that the person does not accept. They are asked once for each set of
 * them, and never about one that they typed.
 */
export async function refusedAmong(host: ShipHost, root: string, claims: readonly string[]): Promise<string[]> {
  if (claims.length === 0) return [];
  const project = await realpath(root);
  const record = await trustRecord(host.environment, project, claims);
  if (await disk.kind(record)) return [];
  const open: string[] = [];
  for (const claim of claims) {
    if (!(await disk.kind(await typedRecord(host.environment, project, claim)))) open.push(claim);
  }
  if (open.length === 0) return [];
  const text = `To ship this project, Stepwright would:\n${bullets(open.map(host.mask))}\nTrust these commands?`;
  if (!(await host.confirm({ kind: "trust", text }))) return open;
  await remember(record, project, claims.map(host.mask));
  return [];
}

/** For checks that the person has typed. Each is trusted alone, and vouches for no command that comes with it. */
export async function trustTypedChecks(
  environment: Environment,
  root: string,
  checks: readonly string[],
): Promise<void> {
  const project = await realpath(root);
  for (const claim of claimsTo(checks, [], null))
    await remember(await typedRecord(environment, project, claim), project, [claim]);
}

function typedRecord(environment: Environment, project: string, claim: string): Promise<string> {
  return trustRecord(environment, project, ["typed", claim]);
}

/** Where it cannot be remembered, the person is only asked again. */
function remember(record: string, project: string, claims: string[]): Promise<void> {
  return disk.write(record, Buffer.from(`${project}\n${bullets(claims)}\n`)).catch(() => {});
}

export function untrusted(claims: readonly string[], remedy: string): { code: string; message: string } {
  const message = `These commands are not trusted yet. Shipping would ${claims.join("; ")}. If you accept that, ${remedy}.`;
  return { code: "untrusted-commands", message };
}
