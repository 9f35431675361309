import type { InputReport } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { clip, colour, plural, present, safe, terminalWidth } from "../output/print.ts";

type Sections = InputReport["sections"];

export const inputs: Handler = async ({ project, flags, args: [workflow = "", ...args] }) =>
  present(await project.inputs(workflow, { args, set: flags.set, budget: flags.budget }), flags.json, describe);

const tokensOf = (sections: Sections): number => sections.reduce((sum, { tokens }) => sum + tokens, 0);

function describe(report: InputReport): string[] {
  const { budget, used, omitted } = report;
  if (report.inputs.length === 0) return ["This workflow declares no input documents."];
  const groups = report.inputs.flatMap(({ name, files }) => [
    `${colour.bold(safe(name))}${files.length === 0 ? ": none found" : ""}`,
    ...files.flatMap((file) => describeFile(file, report)),
  ]);
  const leftOut =
    omitted.length > 0
      ? `; ${plural(omitted.length, "section")} (${plural(tokensOf(omitted), "token")}) left out, which --json lists`
      : "";
  return [...groups, "", `${used.toLocaleString("en")} of ${plural(budget, "token")} used${leftOut}.`];
}

function describeFile(file: string, report: InputReport): string[] {
  const loaded = report.sections.filter((section) => section.file === file);
  const omitted = report.omitted.filter((section) => section.file === file);
  const path = `  ${safe(file)}`;
  if (omitted.length === 0)
    return [
      loaded.length > 0
        ? `${path} ${colour.dim(`whole, ${plural(tokensOf(loaded), "token")}`)}`
        : `${path} ${colour.dim("outside the budget")}`,
    ];
  return [
    `${path} ${colour.dim(`${tokensOf(loaded).toLocaleString("en")} of ${plural(tokensOf([...loaded, ...omitted]), "token")}`)}`,
    ...loaded.map(({ startLine, endLine, heading, tokens, reason }) => {
      const title = clip(heading.split(" > ").at(-1) ?? "", terminalWidth() - reason.length - 28);
      return `    ${`${startLine}-${endLine}`.padStart(11)} ${String(tokens).padStart(5)}  ${title} ${colour.dim(`(${safe(reason)})`)}`;
    }),
  ];
}
