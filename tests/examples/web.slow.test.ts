import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { INSTALLED } from "../library/installed.ts";
import { cleanEnvironment } from "../support/cli.ts";
import { read, tempProject } from "../support/projects.ts";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));
const MARKUP = `## Problem\n\n</pre></textarea><script>document.title = "ran"</script> <img src=x> & "quotes"`;

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});
afterAll(() => browser?.close());

async function serve(root, port = "0") {
  const server = spawn(process.execPath, ["web/server.mjs"], {
    cwd: root,
    env: cleanEnvironment({ PORT: port }),
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  const stop = () => {
    server.kill();
    return exited;
  };
  onTestFinished(stop);
  const [line] = await once(server.stdout, "data");
  return { url: new URL(/http:\S+/.exec(line)[0]), stop };
}

async function open(url) {
  const page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  await page.goto(String(url));
  const press = (name) => Promise.all([page.waitForEvent("load"), page.getByRole("button", { name }).click()]);
  const handIn = async (text) => {
    await page.getByLabel("Your text").fill(text);
    await press("Hand in");
  };
  return { page, press, handIn };
}

test("walks a workflow by its buttons, through a reload and a restart, with text as text", async () => {
  const root = await tempProject(INSTALLED, EXAMPLES);
  const first = await serve(root);
  const { page, press, handIn } = await open(first.url);

  await press("Start a run");
  await handIn(MARKUP);
  await page.reload();
  expect(await page.locator("#draft").textContent()).toBe(MARKUP);

  await press("A Advanced Elicitation");
  await press("X Leave");
  await press("P Party Mode");
  expect(await page.getByLabel("Your text").inputValue()).toBe(MARKUP);
  await handIn(`${MARKUP}\n\nSharper now.`);
  await press("Y Keep");
  await press("C Continue");
  expect(await page.locator("#document").textContent()).toContain(`${MARKUP}\n\nSharper now.`);
  expect(await page.locator("script, img").count()).toBe(0);

  await first.stop();
  await serve(root, first.url.port);
  await page.reload();
  expect(await page.locator("h1").textContent()).toBe("The solution");
  for (const text of ["## Solution", "## Test"]) {
    await handIn(text);
    await press("C Continue");
  }
  expect(await page.locator("h1").textContent()).toBe("The run is completed");
  expect(await read(root, "pitch.md")).toContain("Sharper now.\n\n## Solution\n\n## Test\n");
});

test("gives back what was typed in a tab that has fallen behind", async () => {
  const { url } = await serve(await tempProject(INSTALLED, EXAMPLES));
  const ahead = await open(url);
  await ahead.press("Start a run");
  const behind = await open(ahead.page.url());

  await ahead.handIn("First.");
  await behind.handIn("Second.");

  expect(await behind.page.locator(".fault").textContent()).toContain("waits on request");
  expect(await behind.page.locator("pre").textContent()).toBe("Second.");
});

test("listens on loopback, and answers only its own page", async () => {
  const { url } = await serve(await tempProject(INSTALLED, EXAMPLES));
  const post = (origin) => fetch(new URL("/runs", url), { method: "POST", headers: { origin }, redirect: "manual" });
  const [renamed] = await once(get(url, { headers: { host: "elsewhere.test" } }), "response");

  expect(url.hostname).toBe("127.0.0.1");
  expect(renamed.resume().statusCode).toBe(403);
  expect((await post("http://elsewhere.test")).status).toBe(403);
  expect((await post(url.origin)).status).toBe(303);
});
