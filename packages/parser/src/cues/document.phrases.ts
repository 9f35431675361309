export default {
  STARTS_DOCUMENT: { takes: "Copy the template", refuses: "Compare with the template" },
  COPIES: { takes: "Copy the template", refuses: "Create a copyright notice" },
  WRITTEN_TO: { takes: "Copy it to `{output_folder}/plan.md`", refuses: "Copy it from `{output_folder}/plan.md`" },
  APPENDED_TO: { takes: "Append the list to {outputFile}", refuses: "Read the list in {outputFile}" },
  APPENDED_IN_PROJECT: { takes: "Append the list to `docs/plan.md`", refuses: "Append the list to `plan.md`" },
  CREATED_AT: {
    takes: "Create the report at {output_folder}/report.md",
    refuses: "Create a folder at {output_folder}/notes",
  },
  SIDE_ITEM: { takes: "one entry for each goal", refuses: "the finished section" },
  SIDE_LIST: { takes: "notes/deferred-work.md", refuses: "notes/plan.md" },
  NAMES_PROGRESS: { takes: "Add it to the steps completed array", refuses: "Three steps completed today" },
  RECORDS_PROGRESS: { takes: "Update stepsCompleted", refuses: "Look at stepsCompleted" },
  RECORDS_BY_NAME: { takes: "Add this step's name to stepsCompleted", refuses: "Add 3 to stepsCompleted" },
  SETS_VARIABLE: { takes: "Store it as `{guest_count}`", refuses: "Set `{outputFile}` frontmatter" },
  SET_TO_TEXT: { takes: 'Set `mode = "edit"`', refuses: "Set `mode = [what they chose]`" },
  CREATES_OUTPUT: { takes: "Create the output file `docs/plan.md`", refuses: "Read the output file `docs/plan.md`" },
};
