import type { Check, Diagnosis } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { colour, plural, present, safe, terminalWidth } from "../output/print.ts";
import { columns } from "../output/wrap.ts";

/** It exits with 0 whatever it finds, since few projects need everything. */
export const doctor: Handler = async ({ project, flags }) => present(await project.doctor(), flags.json, describe);

function describe({ checks }: Diagnosis): string[] {
  const needed = checks.filter(({ optional }) => !optional);
  const ides = checks.filter(({ name }) => name.startsWith("mcp:"));
  const executors = checks.filter((check) => check.optional && !ides.includes(check));
  const faults = needed.filter(({ ok }) => !ok).length;
  return [
    ...section("This project", needed),
    ...section(
      "Executors, of which one is enough",
      executors.toSorted((a, b) => Number(b.ok) - Number(a.ok)),
    ),
    ...section("IDEs", ides),
    faults > 0 ? `${plural(faults, "thing")} to see to.` : colour.green("All is ready."),
  ];
}

function section(title: string, checks: readonly Check[]): string[] {
  const rows = checks.map(({ name, ok, optional, detail, remedy }): [string, string] => {
    const mark = ok ? colour.green("✓") : optional ? colour.dim("·") : colour.red("✗");
    // Any of a provider's models will do.
    const term = `${mark} ${safe(name.replace(/\/.*/, "/…"))}`;
    if (ok) return [term, safe(detail)];
    return [
      term,
      optional ? colour.dim(safe(`${detail}. ${remedy}`)) : `${safe(detail)}\n${colour.yellow(safe(remedy ?? ""))}`,
    ];
  });
  return rows.length > 0 ? [colour.bold(title), ...columns(rows, terminalWidth()), ""] : [];
}
