export default {
  GROUND_RULES: { takes: "Naming Patterns", refuses: "Refunds" },
  ABOUT_ITSELF: { takes: "Architecture Validation Results", refuses: "Input validation" },
  BACKGROUND: { takes: ["User Journeys", "Product Vision"], refuses: ["Provisioning", "Personal data"] },
  NOT_NOW: { takes: "Growth Features (Post-MVP)", refuses: "MVP Feature Set" },
  SETTING_UP: {
    takes: ["Starter Template Evaluation", "Set up the project"],
    refuses: ["Set up two-factor sign-in", "Store initialization"],
  },
  DECISION_LABEL: { takes: ["per ADR-004", "D4: Errors", "Decision 2"], refuses: ["ID-4", "3D 2x", "AD-hoc"] },
  PLACE_ON_GRID: { takes: ["Book room D2", "pins D2 and D3", "cell `D4`"], refuses: ["per D2", "support D2"] },
  SECTION_OF_DOCUMENT: {
    takes: ['Follow UX "Help Overlay"', "Architecture §3.2", "[Source: PRD - Refunds]"],
    refuses: ["Hexagonal architecture: adapters call ports", "PRD, architecture and epics"],
  },
  DOCUMENT_KIND: { takes: ["as the architecture says", "per PRD"], refuses: ["Hexagonal architecture", "Linux"] },
  QUOTED_REFERENCE: { takes: 'Amounts: see "Data Architecture"', refuses: 'it says "File too large"' },
  SOURCE_LAYOUT: { takes: "Complete Project Directory Structure", refuses: "Data Structure" },
};
