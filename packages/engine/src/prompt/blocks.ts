/** A titled part of a prompt, which is left out when it has nothing to say. */
export function section(title: string, ...parts: (string | false | undefined)[]): string {
  const body = paragraphs(...parts);
  return body && `## ${title}\n\n${body}`;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function bullets(items: readonly (string | false | undefined)[]): string {
  return items.flatMap((item) => (item ? `- ${item}` : [])).join("\n");
}

/** Quotes a text in a fence that nothing inside it can close. */
export function fenced(text: string): string {
  const longest = (text.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text.trimEnd()}\n${fence}`;
}
