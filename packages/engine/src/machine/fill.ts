import { fillVariables, type Variables } from "@stepwright/parser";
import { ABOUT_SETTINGS } from "../cues/variables.ts";

/** Fills in the variables of instructions. One that they are about keeps its name: "based on expert" says nothing. */
export function fillInstructions(text: string, variables: Variables): string {
  if (!text.includes("{")) return text;
  const named = (token: string, name: string): string => (variables[name] ? `\`${name}\` (= {${name}})` : token);
  const about = (_: string, lead: string, tokens: string): string =>
    `${lead} ${tokens.replace(/`?\{(\w+)\}`?/g, named)}`;
  return fillVariables(text.replace(ABOUT_SETTINGS, about), variables);
}
