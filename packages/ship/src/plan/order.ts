/** Items in an order in which each comes after those that it needs, or else a circle of them, first and last the same. */
export type Ordering<T> = { order: T[] } | { circle: T[] };

/** Keeps the given order as far as the needs allow. What an item needs is taken in, even if it was not given. */
export function orderByNeeds<T>(items: readonly T[], needsOf: (item: T) => readonly T[]): Ordering<T> {
  const order = new Set<T>();
  // A stack of our own, since a chain can be longer than the call stack is deep.
  const path = new Map<T, Iterator<T>>();
  const stack: T[] = [];
  const enter = (item: T): void => {
    path.set(item, needsOf(item).values());
    stack.push(item);
  };
  for (const first of items) {
    if (!order.has(first)) enter(first);
    for (let item = stack.at(-1); item !== undefined; item = stack.at(-1)) {
      const next = path.get(item)?.next();
      if (!next || next.done) {
        order.add(item);
        path.delete(item);
        stack.pop();
      } else if (path.has(next.value)) return { circle: [...stack.slice(stack.indexOf(next.value)), next.value] };
      else if (!order.has(next.value)) enter(next.value);
    }
  }
  return { order: [...order] };
}
