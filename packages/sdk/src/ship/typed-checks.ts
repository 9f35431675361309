/** Only for a caller that had these from the person's own hands, as a program that calls `init` may not have. */
export async function trustTypedChecks(root: string, checks: readonly string[]): Promise<void> {
  await (await import("@stepwright/ship")).trustTypedChecks(process.env, root, checks);
}
