import type { ExportedAgent } from "@stepwright/sdk";
import { colour, safe } from "./print.ts";

export function describeExport({ files, capabilities }: Pick<ExportedAgent, "files" | "capabilities">): string[] {
  return [...wrote(files), ...describe(capabilities)];
}

export function wrote(files: readonly string[]): string[] {
  return files.length > 0 ? files.map((file) => `${colour.green("Wrote")} ${safe(file)}`) : ["It is up to date."];
}

function describe(capabilities: ExportedAgent["capabilities"]): string[] {
  const width = Math.max(...capabilities.map(({ key }) => key.length));
  const paint = { kept: colour.green, weakened: colour.yellow, dropped: colour.red };
  return (["kept", "weakened", "dropped"] as const).flatMap((wanted) =>
    capabilities
      .filter(({ outcome }) => outcome === wanted)
      .map(
        ({ key, note }) =>
          `  ${paint[wanted](wanted.padEnd(8))}  ${safe(key).padEnd(width)}  ${colour.dim(safe(note))}`,
      ),
  );
}
