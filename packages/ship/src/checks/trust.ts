import { realpath } from "node:fs/promises";
import { bullets } from "@stepwright/engine";
import { trustRecord } from "@stepwright/executors";
import { disk } from "@stepwright/files";
import type { ShipHost } from "../host.ts";

/** Whether the person accepts commands that came with the project. They are asked once for each set of them. */
export async function isTrusted(host: ShipHost, root: string, claims: readonly string[]): Promise<boolean> {
  if (claims.length === 0) return true;
  const project = await realpath(root);
  const record = await trustRecord(host.environment, project, claims);
  if (await disk.kind(record)) return true;
  const shown = bullets(claims.map(host.mask));
  if (
    !(await host.confirm({
      kind: "trust",
      text: `To ship this project, Stepwright would:\n${shown}\nTrust these commands?`,
    }))
  )
    return false;
  // Where it cannot be remembered, the person is only asked again.
  await disk.write(record, Buffer.from(`${project}\n${shown}\n`)).catch(() => {});
  return true;
}

export function untrusted(claims: readonly string[], remedy: string): { code: string; message: string } {
  const message = `These commands are not trusted yet. Shipping would ${claims.join("; ")}. If you accept that, ${remedy}.`;
  return { code: "untrusted-commands", message };
}
