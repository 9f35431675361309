export default {
  HALT_LINE: {
    takes: ["**HALT:** two tests fail", "🛑 HALTED - no database"],
    refuses: ["HALT conditions: none", "> HALT: quoted", "I did not HALT: all is well"],
    captures: ["two tests fail"],
  },
  ONLY_WAITS: { takes: ["Waiting for your choice", "Which oven?"], refuses: "No oven is free" },
};
