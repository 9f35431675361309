export type Call = (...given: never[]) => Promise<unknown>;

/** The same calls, each made from within `around`. */
export function aroundEach<Calls extends Record<string, Call>>(
  calls: Calls,
  around: (call: () => Promise<unknown>) => Promise<unknown>,
): Calls {
  const wrapped = Object.entries(calls).map(([name, call]) => [
    name,
    (...given: never[]) => around(() => call(...given)),
  ]);
  return Object.fromEntries(wrapped);
}
