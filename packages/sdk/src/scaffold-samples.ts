import { OWN_FOLDER } from "@stepwright/agents";

/** "Release notes", from a name that is known to be in kebab-case. */
function titleOf(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
}

function menu(onward: string): string {
  return `**Select an option:** [A] Advanced Elicitation [P] Party Mode [C] Continue

- IF A: run advanced elicitation on the draft, then redisplay this menu
- IF P: run party mode on the draft, then redisplay this menu
- IF C: save the draft, add this step's name to stepsCompleted, ${onward}
`;
}

/** The files of a new workflow, its entry first. */
export function sampleWorkflow(name: string): Record<string, string> {
  const folder = `workflows/${name}`;
  const next = menu("then load {nextStepFile}");
  return {
    [`${folder}/workflow.md`]: `---
# What \`bmad run\` and \`bmad list\` call it. Say in the description when to use it.
name: "${name}"
description: "Write the ${name} document in three steps. Use when one is asked for."
# Each step's draft is added to this document when the person picks Continue.
# Any other key here is a variable, which steps write in braces.
outputFile: "{output_folder}/${name}.md"
nextStepFile: ./steps/step-01-goal.md
---

# ${titleOf(name)}

The goal is a short document that its readers can act on. This text goes with every step, so it is the place for the
role and the rules.

You are a careful colleague. Ask where only the person can know, and invent nothing.
`,
    [`${folder}/steps/step-01-goal.md`]: `---
# Paths count from this file. A step is read only when the run reaches it.
nextStepFile: ./step-02-details.md
# The document starts as a copy of this.
templateFile: ../template.md
# The body below is the task. The menu at its end is shown by the engine, and its IF lines say what each key does.
---

# Step 1: The goal

Ask the person who will read the document, and what they should be able to do afterwards.

Draft a section headed "Goal" that says so in two or three sentences.

${next}`,
    [`${folder}/steps/step-02-details.md`]: `---
# To add a step, copy this file and point nextStepFile at the copy. \`bmad graph ${name}\` draws the result.
nextStepFile: ./step-03-actions.md
---

# Step 2: The details

Work out with the person what the readers need to know to reach the goal.

Draft a section headed "Details", with the most important point first.

${next}`,
    [`${folder}/steps/step-03-actions.md`]: `---
# With no nextStepFile, the workflow ends here.
description: Say who does what.
---

# Step 3: What follows

Draft a section headed "Actions": a list of who does what, and by when.

${menu("and the workflow is complete")}`,
    [`${folder}/template.md`]: `---
stepsCompleted: []
---

# ${titleOf(name)}

{{project_name}}, {{date}}
`,
  };
}

export function sampleAgent(name: string): Record<string, string> {
  const title = titleOf(name);
  return {
    [`${OWN_FOLDER}/${name}.agent.yaml`]: `# Talk to it with \`bmad agent ${name}\`, and check it with \`bmad validate ${name}\`.
agent:
  metadata:
    id: _bmad/agents/${name}.md # where its compiled form goes
    name: "${title}" # what it calls itself; a first name works well
    title: "${title}" # its job
    icon: "🧭"
    module: stand-alone # or a code such as custom, once its menu runs workflows
    hasSidecar: false # true gives it a memory, in ${name}-sidecar/ beside this file

  persona:
    # What it does, and the experience that it draws on.
    role: Helps the team think through questions in its field.
    identity: A colleague who has seen many projects, and reads before advising.
    # Only how it talks, in one or two sentences.
    communication_style: Plain and brief, with one example for each point.
    # Three to eight beliefs that decide its hard cases.
    principles:
      - Ask when the answer would change the advice.
      - Say what is known, and what is a guess.
      - Recommend one thing, and give the reason.

  # Standing orders, which go with all of its work.
  critical_actions:
    - Name the file that each fact comes from.

  # Longer instructions, which a menu item uses as "#id".
  prompts:
    - id: review
      content: |
        Ask {user_name} which document to look at, unless they have said.
        Give its three weakest points, each with a better wording.

  # Help, chat, party mode and exit are added for you, as MH, CH, PM and DA.
  menu:
    - trigger: RV or fuzzy match on review
      description: "[RV] Review: find the weak points of a document"
      action: "#review"

    - trigger: EX or fuzzy match on explain
      description: "[EX] Explain: make a topic clear to a newcomer"
      action: Ask for the topic unless it was given, and explain it in ten sentences at most.

    # To run a workflow, write \`exec: skill:NAME\` in place of \`action\`.
`,
  };
}
