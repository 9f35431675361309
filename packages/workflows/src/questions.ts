import type { Action, ActionContext } from "@stepwright/engine";
import { findLinked } from "@stepwright/files";
import { fillVariables, InputError, isMapping, parseQuestions, type Question } from "@stepwright/parser";

/** Asks the questions that a CSV file defines, except those whose variable was given with `--set`. */
export const askQuestions: Action = async (run) => {
  const link = fillVariables(String(isMapping(run.with) ? run.with.file : run.with), run.variables);
  const file = await findLinked(run.files, link, { file: run.stepFile, folder: run.workflow.folder });
  if (!file)
    throw new InputError("missing-file", `The questions, "${link}", do not exist; correct the path.`, {
      file: run.stepFile,
    });

  for (const question of parseQuestions((await run.files.read(file)) ?? "", file)) {
    if (!Object.hasOwn(run.options.set, question.variable)) run.set({ [question.variable]: await ask(run, question) });
  }
};

async function ask(run: ActionContext, { variable, type, values, description }: Question): Promise<string> {
  const text = description || `What is ${variable}?`;
  const options = values.map((label, index) => ({ key: String(index + 1), label }));
  if (type === "choice") return values[Number(await run.menu(text, options)) - 1] ?? "";
  if (type === "text")
    return (await run.ask(values[0] ? `${text} (default: ${values[0]})` : text)).trim() || (values[0] ?? "");

  const list = options.map(({ key, label }) => `${key}. ${label}`).join("\n");
  for (let complaint = ""; ; ) {
    const reply = await run.ask(`${complaint}${text} Pick any, by number or name, with commas between.\n\n${list}`);
    const parts = reply
      .split(/^[\d\s]+$/.test(reply) ? /\s+/ : /[,|\n]/)
      .map((part) => part.trim().toLowerCase())
      .filter(Boolean);
    const isNamed = (part: string, { key, label }: (typeof options)[number]): boolean =>
      part === key || part === label.toLowerCase();
    const stray = parts.find((part) => !options.some((option) => isNamed(part, option)));
    if (stray === undefined)
      return options.flatMap((option) => (parts.some((part) => isNamed(part, option)) ? option.label : [])).join(", ");
    complaint = `"${stray}" is not among the choices. `;
  }
}
