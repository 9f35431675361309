export type Order = "<" | "<=" | ">" | ">=";

/** The ways to write each comparison of size. */
export const ORDERS: Record<string, Order> = {
  ...{ "<": "<", lt: "<", "less than": "<", "fewer than": "<", "<=": "<=", le: "<=", lte: "<=", "at most": "<=" },
  ...{ ">": ">", gt: ">", "greater than": ">", "more than": ">", ">=": ">=", ge: ">=", gte: ">=", "at least": ">=" },
};
