export default {
  ABOUT_SETTINGS: {
    takes: [
      "Resolve `{user_name}`, `{date}`.",
      "Based on {user_skill_level}, explain it.",
      "Bind `{doc_workspace}` to a new folder.",
    ],
    refuses: ["Greet `{user_name}`.", "Resolve {output_folder}/notes.md first."],
  },
};
