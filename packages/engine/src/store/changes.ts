/** A value to put at a path within a JSON value. With no value, the key there is removed. */
export type Change = [path: (string | number)[], value?: unknown];

type Container = Record<string | number, unknown>;

export function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null;
}

/** Undefined when nothing is there. */
export function valueAt(value: unknown, path: Readonly<Change[0]>): unknown {
  return path.reduce((at, key) => (isContainer(at) && Object.hasOwn(at, key) ? at[key] : undefined), value);
}

/** What turns one JSON value into another. Parts that are the same object are not looked into. */
export function changesBetween(before: unknown, after: unknown, path: Change[0] = []): Change[] {
  if (before === after) return [];
  if (!isContainer(before) || !isContainer(after) || Array.isArray(before) !== Array.isArray(after)) {
    return [after === undefined ? [path] : [path, after]];
  }
  if (Array.isArray(before) && Array.isArray(after)) {
    const changes = after.flatMap((item, index) => changesBetween(before[index], item, [...path, index]));
    return after.length < before.length ? [...changes, [[...path, "length"], after.length]] : changes;
  }
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  const own = (value: Container, key: string): unknown => (Object.hasOwn(value, key) ? value[key] : undefined);
  return [...keys].flatMap((key) => changesBetween(own(before, key), own(after, key), [...path, key]));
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
