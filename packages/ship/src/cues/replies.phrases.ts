export default {
  FOUND_NOTHING: {
    takes: ["No findings.", "**no findings**"],
    refuses: ["No findings yet, I timed out.", "Looks good."],
  },
  IS_LOW: { takes: ["low", "Nitpick"], refuses: ["critical", "not low"] },
  IS_MEDIUM: { takes: "Medium", refuses: "major" },
  SKIPS_STORY: { takes: "Skip.", refuses: "Skip the rounding for now" },
  ASSENTS: { takes: ["", "go on", "OK"], refuses: "Go with half up" },
};
