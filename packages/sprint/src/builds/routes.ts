import { posix } from "node:path";
import { splitLines } from "@stepwright/parser";
import { FOR_ROUTE, RAISES, RESETS, STATUS_CLAUSE, STEP_FOR_STATUS, STEP_NUMBER } from "../cues/builds.ts";

/** Where a workflow's first step sends a spec that has a certain status. */
export interface StatusRoute {
  status: string;
  /** It is only for specs with this `route`. */
  route?: string;
  step: string;
  /** A key that goes back to 0 on the way, and a variable that becomes true. */
  resets?: string;
  raises?: string;
}

/** Reads the table that a step gives in prose. `links` are its links to other steps. The first word on a status holds. */
export function readRoutes(text: string, statuses: readonly string[], links: readonly string[]): StatusRoute[] {
  const numbered = (number: string | undefined): string | undefined =>
    links.find((link) => number !== undefined && Number(/\d+/.exec(posix.basename(link))?.[0]) === Number(number));
  const routes: StatusRoute[] = [];
  for (const line of splitLines(text)) {
    const clauses = [...line.matchAll(STATUS_CLAUSE)];
    clauses.forEach((clause, index) => {
      const words = line.slice(clause.index + clause[0].length, clauses[index + 1]?.index);
      const named = links.filter((link) => words.includes(posix.basename(link)));
      const [, other, route] = FOR_ROUTE.exec(words) ?? [];
      const isOther = (link: string): boolean => posix.basename(link) === posix.basename(other ?? "");
      const step = named.find((link) => !isOther(link)) ?? numbered(STEP_NUMBER.exec(words)?.[1]);
      const [resets, raises] = [RESETS.exec(words)?.[1], RAISES.exec(words)?.[1]];
      for (const status of statuses.filter((each) => clause[1]?.includes(`\`${each}\``))) {
        for (const link of named.filter(isOther)) routes.push({ status, route, step: link });
        if (step) routes.push({ status, step, ...(resets && { resets }), ...(raises && { raises }) });
      }
    });
    for (const [, number, words = ""] of line.matchAll(STEP_FOR_STATUS)) {
      const step = numbered(number);
      const meant = statuses.filter((status) => words.split("/").some((word) => `-${status}-`.includes(`-${word}-`)));
      if (step) routes.push(...meant.map((status) => ({ status, step })));
    }
  }
  return routes.filter(
    (route) => route === routes.find((other) => other.status === route.status && other.route === route.route),
  );
}

export function routeFor(
  routes: readonly StatusRoute[],
  spec: { status: string; route: string },
): StatusRoute | undefined {
  const fitting = routes.filter(({ status }) => status === spec.status);
  return fitting.find(({ route }) => route === spec.route) ?? fitting.find(({ route }) => route === undefined);
}
