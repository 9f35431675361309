/** Quotes a text in a fence that nothing inside it can close. */
export function fenced(text: string, shortest = 3): string {
  const longest = (text.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), shortest - 1);
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text.trimEnd()}\n${fence}`;
}
