export { fenced } from "@stepwright/parser";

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
