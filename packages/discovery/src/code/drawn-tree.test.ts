import { expect, test } from "vitest";
import { filesDrawn } from "./drawn-tree.ts";

const drawn = (tree: string, existing: string[] = []) => filesDrawn(["```text", ...tree.split("\n"), "```"], existing);

test.each([
  ["shop/\n├── go.mod\n└── cart/\n    └── add.go", ["go.mod", "cart/add.go"]],
  [".\n|-- cart\n|   `-- add.go\n`-- main.go", ["cart/add.go", "main.go"]],
  ["src/shop/\n  cart.py\n\ntests/\n  unit/\n    test_cart.py", ["src/shop/cart.py", "tests/unit/test_cart.py"]],
  ["lib/\n├── cart.rb\n│\n└── ...", ["lib/cart.rb"]],
  ["app/\n└── (shop)/[id]/page.tsx", ["app/(shop)/[id]/page.tsx"]],
  ["shop/\n├── README.md\n└── ../../etc/a.conf", ["README.md"]],
  [
    "lib/\n├── a.rb, b.rb\n├── c.rb / d.rb  e.rb\n└── f-{1, 2}.rb",
    ["a", "b", "c", "d", "e", "f-1", "f-2"].map((name) => `lib/${name}.rb`),
  ],
  ["lib/\n├── <name>/\n│   └── a.rb\n├── test_*.rb\n└── Dockerfile", ["lib/Dockerfile"]],
])("%j draws %j", (tree, paths) => expect(drawn(tree).map(({ path }) => path)).toEqual(paths));

test("the top is a folder where the project has one of that name", () => {
  const tree = "web/\n├── package.json\n└── cart.ts";
  expect(drawn(tree, ["web/index.ts"]).at(-1).path).toBe("web/cart.ts");
  expect(drawn(tree, ["index.ts"]).at(-1).path).toBe("cart.ts");
});

test.each(["# Adds up", "← Adds up", "// Adds up", "Adds up"])("%j is a file's purpose", (remark) => {
  expect(drawn(`lib/\n└── cart.rb   ${remark}`)).toEqual([{ path: "lib/cart.rb", purpose: "Adds up" }]);
});

test("prose draws nothing", () => {
  expect(filesDrawn(["lib/", "- cart.rb"], [])).toEqual([]);
});

test.each([
  ["### Web (`apps/web`)", "src/", ["apps/web/src/cart.ts"]],
  ["In `apps/web/`:", "web/", ["apps/web/cart.ts"]],
  ["### Web", "web/", ["apps/web/cart.ts"]],
  ["### Web", "apps/web/", ["apps/web/cart.ts"]],
  ["### Web", "shop/apps/web/", ["apps/web/cart.ts"]],
  ["### Web", "shop//apps/web/", ["apps/web/cart.ts"]],
  ["### Web", "src/", []],
])("after the whole project's tree, under %j, one from %j draws %j", (caption, top, paths) => {
  const markdown = [
    "```\nshop/\n├── package.json\n└── apps/\n    └── web/\n```",
    caption,
    `\`\`\`\n${top}\n└── cart.ts\n\`\`\``,
  ];
  expect(filesDrawn(markdown.join("\n").split("\n"), []).map(({ path }) => path)).toEqual(["package.json", ...paths]);
});
