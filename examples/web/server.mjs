// `node server.mjs [WORKFLOW]` walks a workflow in the browser, for the project in the current folder.
// The server holds no state: the run's id is in the address, and the rest is in the run's journal.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { text as readBody } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { InputError, openProject } from "stepwright";
import { errorPage, runPage, startPage } from "./pages.mjs";

const workflow = process.argv[2] ?? fileURLToPath(new URL("../workflows/pitch", import.meta.url));
const project = await openProject(".");
const style = await readFile(new URL("style.css", import.meta.url), "utf8");

async function show(path) {
  if (path === "/style.css") return { type: "text/css", body: style };
  if (path === "/") {
    // A plain folder has no status until its first run.
    const { unfinished } = await project.status().catch(() => ({ unfinished: [] }));
    return { body: startPage(unfinished.filter(({ run }) => run)) };
  }
  const run = runIn(path);
  if (!run) return { status: 404, body: errorPage("There is no such page.") };
  const state = await project.status(run);
  const file = state.outputs.findLast((output) => output.endsWith(".md"));
  const text = file && (await readFile(resolve(project.root, file), "utf8").catch(() => ""));
  return { body: runPage(state, file, text) };
}

async function act(path, form) {
  const run = runIn(path);
  const field = (name) => form.get(name)?.replaceAll("\r\n", "\n");
  const answer = { text: field("text") ?? "", content: field("content") };
  let state;
  try {
    if (!run) state = await project.run(workflow);
    else if (form.has("request")) state = await project.answer(run, field("request"), answer);
    else state = await project.resume(run);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Another tab may have answered first. What was typed here is shown again, so that it is not lost.
    return { status: 409, body: errorPage(error.message, run, answer.content || answer.text) };
  }
  // After a redirect, a reload cannot send the answer twice.
  return { status: 303, headers: { location: `/runs/${state.run}` } };
}

function runIn(path) {
  return /^\/runs\/(\w+)$/.exec(path)?.[1];
}

async function respond(request) {
  // Loopback keeps other machines out. These two checks keep out other sites that are open in this browser.
  const { host, origin } = request.headers;
  const isOurs = ["127.0.0.1", "localhost"].some((name) => host === `${name}:${server.address().port}`);
  const isPost = request.method === "POST";
  if (!isOurs || (isPost && origin !== `http://${host}`)) {
    return { status: 403, body: errorPage("Only this page may do that.") };
  }
  const [path] = request.url.split("?");
  return isPost ? act(path, new URLSearchParams(await readBody(request))) : show(path);
}

const server = createServer(async (request, response) => {
  const failed = (error) => ({ status: error instanceof InputError ? 400 : 500, body: errorPage(error.message) });
  const { status = 200, type = "text/html", headers, body } = await respond(request).catch(failed);
  response.writeHead(status, {
    "content-type": `${type}; charset=utf-8`,
    "content-security-policy": "default-src 'none'; style-src 'self'; form-action 'self'; frame-ancestors 'none'",
    "cache-control": "no-store",
    ...headers,
  });
  response.end(body);
});
server.listen(Number(process.env.PORT ?? 4173), "127.0.0.1", () => {
  const { address, port } = server.address();
  console.log(`Open http://${address}:${port}/`);
});
