import { InputError, type Listing, type Project } from "@stepwright/sdk";
import { describeFailure, listed, paragraphs } from "./text.ts";

/** One entry a name. The project's own are listed first, and a built-in of the same name gives way. */
export function workflowsIn({ workflows }: Listing): Listing["workflows"] {
  return workflows.filter(({ name }, index) => workflows.findIndex((other) => other.name === name) === index);
}

/** What an agent can start or resume. */
export async function describeCatalog(project: Project): Promise<string> {
  const [listing, progress] = await Promise.all([project.list(), describeProgress(project)]);
  return paragraphs(
    `Project: ${project.root}`,
    listed(
      "Workflows, for start_workflow:",
      workflowsIn(listing).map(({ name, description }) => (description ? `${name}: ${description}` : name)),
    ),
    listing.agents.length > 0 && `Personas: ${listing.agents.map(({ name }) => name).join(", ")}.`,
    progress,
  );
}

async function describeProgress(project: Project): Promise<string> {
  try {
    const { unfinished, next } = await project.status();
    const entries = unfinished.map(({ run, document, workflow, step }) => {
      const facts = [workflow, step && `at ${step}`, run && document && `writing ${document}`];
      return `${JSON.stringify(run ?? document)}: ${facts.filter(Boolean).join(", ")}`;
    });
    return paragraphs(
      listed("Unfinished, for resume_workflow:", entries) || "Nothing is unfinished.",
      next && `The next story is ${next}.`,
    );
  } catch (error) {
    // A broken tracker is no reason to hide the workflows.
    if (error instanceof InputError) return `What is unfinished is not known. ${describeFailure(error)}`;
    throw error;
  }
}
