export default {
  ONE_OF_MANY: {
    takes: ["brainstorming-session-2026-03-01.md", "prd-addendum-2026-03-01.md"],
    refuses: ["prd-exchange-2026-03-01", "ux-catalog-2026-03-01"],
  },
};
