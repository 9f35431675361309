import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export const DRAFT = "<draft>Drafted.</draft>";

/** A definition of ten lines of common fields, so that `fields` starts at line 11. */
function aml(kind, folder, id, fields, status = "active") {
  const common = `spec_version: "1.2"\n${kind}_id: ${id}\nversion: 1.0.0\nstatus: ${status}\nmeta:\n  name: ${id}\n  description: About ${id}.\n  owner: us\n`;
  return { [`${folder}/${id}.${kind}.md`]: `---\n${common}\n${fields}\n---\n\n# Notes\n` };
}

export const model = (id, config, more = "capabilities: { context_window: 64000 }", status = "active") =>
  aml("model", "models", id, `provider:\n  ${config}\n${more}`, status);

export const HOUSE = "type: openai\n  config: { model: qwen3, credentials: { source: env, name: HOUSE_PASS_PHRASE } }";

export const tool = (id, type, transport, status = "active") =>
  aml(
    "tool",
    "tools",
    id,
    `type: ${type}
transport: { ${transport} }
interface:
  input: { type: object, properties: { order: { type: string }, note: { type: string } }, required: [order] }
  output: { type: object }
use_guidance: { use_when: [an order is named], avoid_when: [none is], side_effects: [it is noted] }`,
    status,
  );

export const rest = (url, endpoint, more = "credentials: { scheme: none }") =>
  `type: rest-api, base_url: "${url}", endpoint: "${endpoint}", ${more}`;

export const knowledge = (id, { uri = `docs/${id}`, trust = "authoritative", defaults = "", more = "" } = {}) =>
  aml(
    "kb",
    "knowledge",
    id,
    `source: { type: document_set, uri: "${uri}" }
scope: { domains: [product], exclude: [salaries] }
classification: { trust_level: ${trust} }
retrieval: { use_when: [planning] }
retrieval_defaults: { search_mode: keyword, ${defaults} }
${more}`,
  );

export async function listen(handle) {
  const server = createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** A service that keeps what it is sent. */
export async function service(answer = (response, _call) => response.end('{"state":"shipped"}')) {
  const calls = [];
  const url = await listen(async (request, response) => {
    calls.push({ line: `${request.method} ${request.url}`, headers: request.headers, body: await text(request) });
    answer(response, calls.length);
  });
  return { url, calls };
}
