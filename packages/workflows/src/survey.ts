import type { ActionContext } from "@stepwright/engine";
import { type Survey, surveyProject } from "@stepwright/project";

/** A fresh look at the run's project. What is odd about its layout becomes the run's warnings. */
export async function surveyFor(run: ActionContext): Promise<Survey> {
  const survey = await surveyProject(run.files, run.options.set);
  for (const warning of survey.layout.warnings) run.warn(warning);
  return survey;
}
