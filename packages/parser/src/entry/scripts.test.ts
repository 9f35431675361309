import { expect, test } from "vitest";
import { rendered, withoutScripts } from "./scripts.ts";

test.each([
  [
    "Log it with `uv run {project-root}/_bmad/scripts/memlog.py append --workspace {w} --text x`.",
    "Log it with `memlog append --text x`.",
  ],
  ["Try `uv run --no-cache {skill-root}/scripts/count.py a`.", "Try `helper: count a`."],
  ["1. Load `{skill-root}/config.yaml`. Resolve `{user_name}`. Stay in French.", "1. Stay in French."],
  ["Say goodbye. Run `{workflow.on_complete}` if it is set.", "Say goodbye."],
])("%s", (text, left) => {
  expect(withoutScripts(text)).toBe(left);
});

test.each(["Run `python3 scripts/deploy.py`.", "Run `uv run pytest`, then edit `app.py`.", "1. Load `config.yaml`."])(
  "a project's own command stays: %s",
  (text) => expect(withoutScripts(text)).toBe(text),
);

test("a quoted file gets its settings, and keeps its slots", () => {
  const variables = { ".language": "French", "workflow.tools": "_None._", title: "No" };
  expect(rendered("# {title} in {{.language}}, with `{workflow.tools}`", variables)).toBe(
    "# {title} in French, with `tools` (none is set)",
  );
});

test("a token that stands for all the settings is put into words", () => {
  expect(rendered("Keep to the `{workflow.*}` values.", {})).toBe(
    "Keep to the `customize.toml` (filled in already) values.",
  );
});
