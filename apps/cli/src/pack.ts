import { openSync, readFileSync, readSync, writeFileSync } from "node:fs";

/** Many parts in one file, with their places in a second. Opening a file for each would cost more than loading it. */
export interface Pack {
  names(): string[];
  read(name: string): Buffer | undefined;
}

type Places = Record<string, [start: number, length: number]>;

export function openPack(path: string): Pack {
  const places: Places = JSON.parse(readFileSync(`${path}.json`, "utf8"));
  // It stays open, so a long run goes on with its own release's code when another is installed over it.
  const file = openSync(path, "r");
  return {
    names: () => Object.keys(places),
    read(name) {
      const place = places[name];
      if (!place) return undefined;
      const bytes = Buffer.allocUnsafe(place[1]);
      return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, place[0]));
    },
  };
}

export function writePack(path: string, parts: readonly [name: string, bytes: Buffer][]): void {
  const places: Places = {};
  let start = 0;
  for (const [name, { length }] of parts) {
    places[name] = [start, length];
    start += length;
  }
  writeFileSync(path, Buffer.concat(parts.map(([, bytes]) => bytes)));
  writeFileSync(`${path}.json`, JSON.stringify(places));
}
