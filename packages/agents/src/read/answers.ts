import { InputError, isMapping, type Mapping, type Variables } from "@stepwright/parser";
import type { At } from "../agent.ts";
import { mappingOf, textOf } from "./items.ts";

/** A question of `install_config`. */
export interface Question extends At {
  name: string;
  prompt: string;
  /** The values that it takes, or none when it takes any. */
  options: string[];
  fallback: string | undefined;
}

const TAG = /\{\{ *(?:#(if|unless) +(\w+)(?: *== *"([^"{}]*)")?|(else|\/if|\/unless)|(\w+)) *\}\}/g;

export function questionsOf(agent: Mapping, at: (index: number) => At): Question[] {
  const { questions } = mappingOf(agent.install_config);
  return (Array.isArray(questions) ? questions : []).map(mappingOf).map((question, index) => {
    const listed = [question.options ?? []].flat().map((option) => textOf(isMapping(option) ? option.value : option));
    return {
      ...at(index),
      name: textOf(question.var),
      prompt: textOf(question.prompt),
      options: question.type === "boolean" ? ["true", "false"] : listed,
      fallback: question.default === undefined ? undefined : textOf(question.default),
    };
  });
}

/** Each question's answer: the one given, else its default. */
export function answersTo(questions: readonly Question[], given: Variables): Variables {
  const answers: Variables = {};
  for (const { name, options, fallback, file, line } of questions) {
    const chosen = Object.hasOwn(given, name) ? given[name] : undefined;
    if (chosen !== undefined && options.length > 0 && !options.includes(chosen)) {
      const message = `"${chosen}" is no answer to ${name}; give one of ${options.join(", ")}.`;
      throw new InputError("bad-answer", message, { file, line });
    }
    const answer = chosen ?? fallback;
    if (answer !== undefined) answers[name] = answer;
  }
  return answers;
}

/** Fills in `{{name}}`, and settles `{{#if}}` and `{{#unless}}`. A name with no answer is left for run time. */
export function applyAnswers(text: string, answers: Variables, at: () => At): string {
  const blocks: { holds: boolean; wasShown: boolean }[] = [];
  let [result, from, isShown] = ["", 0, true];
  const answerTo = (name = ""): string | undefined => (Object.hasOwn(answers, name) ? answers[name] : undefined);
  const unbalanced = (fault: string): InputError => new InputError("bad-template", fault, at());

  for (const { 0: tag, 1: opens, 2: tested, 3: wanted, 4: closes, 5: name, index } of text.matchAll(TAG)) {
    if (isShown) result += text.slice(from, index);
    from = index + tag.length;
    if (opens) {
      const answer = answerTo(tested) ?? "";
      const isTrue = wanted === undefined ? !["", "false", "0"].includes(answer) : answer === wanted;
      const holds = isTrue === (opens === "if");
      blocks.push({ holds, wasShown: isShown });
      isShown &&= holds;
    } else if (closes) {
      const block = closes === "else" ? blocks.at(-1) : blocks.pop();
      if (!block) throw unbalanced(`This ${tag} has no {{#if}} before it; add one, or take it out.`);
      isShown = block.wasShown && (closes !== "else" || !block.holds);
    } else if (isShown) result += answerTo(name) ?? tag;
  }
  if (blocks.length > 0) throw unbalanced("A condition here is never closed; end it with {{/if}} or {{/unless}}.");
  return from === 0 ? text : (result + text.slice(from)).replace(/\n{3,}/g, "\n\n");
}
