/** A value to put at a path within a JSON value. With no value, the key there is removed. */
export type Change = [path: (string | number)[], value?: unknown];

type Container = Record<string | number, unknown>;

export function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null;
}

export function fieldOf(value: unknown, key: string | number): unknown {
  return isContainer(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

/** Undefined when nothing is there. */
export function valueAt(value: unknown, path: Readonly<Change[0]>): unknown {
  return path.reduce(fieldOf, value);
}

/** What turns one JSON value into another. Parts that are the same object are not looked into. */
export function changesBetween(before: unknown, after: unknown): Change[] {
  const changes: Change[] = [];
  function compare(was: unknown, now: unknown, path: Change[0]): void {
    if (Array.isArray(was) && Array.isArray(now)) {
      now.forEach((item, index) => {
        if (item !== was[index]) compare(was[index], item, [...path, index]);
      });
      if (now.length < was.length) changes.push([[...path, "length"], now.length]);
    } else if (isContainer(was) && isContainer(now) && !Array.isArray(was) && !Array.isArray(now)) {
      for (const key in now) if (now[key] !== fieldOf(was, key)) compare(fieldOf(was, key), now[key], [...path, key]);
      for (const key in was) if (was[key] !== undefined && !Object.hasOwn(now, key)) changes.push([[...path, key]]);
    } else changes.push(now === undefined ? [path] : [path, now]);
  }
  if (before !== after) compare(before, after, []);
  return changes;
}

/** Makes the changes in place, and returns the value, which is a new one if the root itself changed. */
export function applyChanges(value: unknown, changes: readonly Change[]): unknown {
  const root: Container = { value };
  for (const [path, ...next] of changes) {
    const keys = ["value", ...path];
    const last = keys.pop() ?? "";
    const parent = valueAt(root, keys);
    if (!isContainer(parent) || last === "__proto__") throw new Error(`nothing is at ${path.join(".")}`);
    if (next.length > 0) parent[last] = next[0];
    else delete parent[last];
  }
  return root.value;
}
