export default {
  CUSTOMIZATION_STEP: { takes: "Step 2: Load Persistent Facts", refuses: "Step 2: Load the guest list" },
  GREETING_STEP: { takes: "Step 5: Greet the User", refuses: "Greet the guests" },
  CONFIG_TITLE: { takes: "Configuration Loading", refuses: "Configure the printer" },
  CONFIG_LINE: {
    takes: ["Load the config and resolve:", "- `user_name`, `output_folder`"],
    refuses: "- Speak `communication_language` at all times",
  },
  CONVENTIONS_TITLE: { takes: "Conventions", refuses: "Naming conventions" },
  CONVENTIONS_LINE: { takes: "- `{skill-root}` resolves to this folder", refuses: "- Dates are written year first" },
  ARCHITECTURE_TITLE: { takes: "WORKFLOW ARCHITECTURE", refuses: "System architecture" },
  ARCHITECTURE_LINE: { takes: "Never skip steps", refuses: "Never invent a guest" },
  RUNS_HOOK: {
    takes: ["Run `{workflow.on_complete}` if it is set.", "Then run each `{workflow.activation_steps_append}` entry."],
    refuses: ["Run each `{workflow.external_handoffs}` entry.", "Thank them, then run `{workflow.on_complete}`."],
  },
  LOADS_CONFIG: {
    takes: ["Load `_bmad/bmm/config.yaml`.", "Run `resolve_config.py`."],
    refuses: "Edit `config.yaml`.",
  },
  READS_CONFIG: {
    takes: ["Resolve `{user_name}` first.", "Take it from the merged JSON."],
    refuses: "Resolve the conflict.",
  },
  ADDRESSES: { takes: "Greet them by name.", refuses: "List the speakers." },
  RESOLVER_FALLBACK: { takes: "If the script fails, merge them yourself.", refuses: "If the user asks, explain." },
};
