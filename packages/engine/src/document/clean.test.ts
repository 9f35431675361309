import { describe, expect, test } from "vitest";
import { composeDocument } from "./compose.ts";
import { readTemplate } from "./template.ts";

const variables = { date: "2026-03-04", user_name: "Ada" };

function compose(template, draft, current) {
  return composeDocument({
    current,
    touched: current !== undefined,
    variables,
    redo: false,
    step: "one",
    parts: [],
    template: template && readTemplate(template),
    draft: { content: "", replace: false, slots: {}, frontmatter: {}, sections: [], ...draft },
    progress: null,
  }).text;
}

describe("no heading is doubled", () => {
  const template = "# Plan\n\n## House\n\n### Rooms\n\n{{rooms}}\n";

  test.each(["### Rooms\n\n- Hall", "## **rooms:**\n- Hall", "## House\n\n### Rooms\n\n- Hall"])(
    "by the slot %j",
    (rooms) => {
      const once = compose(template, { slots: { rooms } });

      expect(once).toBe("# Plan\n\n## House\n\n### Rooms\n\n- Hall\n");
      expect(compose(template, { slots: { rooms } }, once)).toBe(once);
    },
  );

  test("by content that fills a slot", () => {
    expect(compose(template, { content: "### Rooms\n\n- Hall", sections: ["rooms"] })).toMatch(
      /House\n\n### Rooms\n\n- Hall\n$/,
    );
  });

  test("and a slot's own heading stays", () => {
    expect(compose(template, { slots: { rooms: "#### Upstairs\n\n- Loft" } })).toContain("Rooms\n\n#### Upstairs");
  });

  test("by a section that repeats the title, or the heading that it follows", () => {
    const draft = { content: "# Plan\n\n## Goals\n\nPaint it." };
    const once = compose("# Plan\n\n## Goals\n", draft);

    expect(once).toBe("# Plan\n\n## Goals\n\nPaint it.\n");
    expect(compose("# Plan\n\n## Goals\n", draft, once)).toBe(once);
  });
});

describe("a rewrite", () => {
  const current = "# Boathouse\n\n**Author:** Ada\n**Date:** May\n\n## Goals\n\nWe would paint it.\n";

  test("keeps the title and the byline that it leaves out", () => {
    expect(compose(undefined, { content: "## Goals\n\nPaint it.", replace: true }, current)).toBe(
      "# Boathouse\n\n**Author:** Ada\n**Date:** May\n\n## Goals\n\nPaint it.\n",
    );
  });

  test("may give another title", () => {
    expect(compose(undefined, { content: "# Shed\n\nPaint it.", replace: true }, current)).toBe(
      "# Shed\n\nPaint it.\n",
    );
  });
});

describe("a template", () => {
  test("keeps its notes out of the document, and leaves what tools read and code", () => {
    const rest = "<!-- bmad:context -->\n\n```html\n<!-- a sample -->\n```\n";
    const template = readTemplate(
      `# Plan\n\n<!-- Steps add\n to this. -->\n\n## Goals\n<!-- One a line. -->\n\n${rest}`,
    );

    expect(template.start).toBe(`# Plan\n\n## Goals\n\n${rest}`);
    expect(template.notes).toEqual(['Under "Plan": Steps add to this.', 'Under "Goals": One a line.']);
  });

  test.each(["{{system-date}}", "{ system-date }", "{YYYY-MM-DD}", "[Date]"])("gets today for %s", (today) => {
    const template = `---\ndate: ${today}\nauthor: { user }\n---\n\n**Created:** ${today}\n**Launch:** [Date]\n`;

    const text = compose(template, { content: "Hi." }).replace(/["']/g, "");

    expect(text).toBe(
      "---\ndate: 2026-03-04\nauthor: Ada\n---\n\n**Created:** 2026-03-04\n**Launch:** [Date]\n\nHi.\n",
    );
  });
});
