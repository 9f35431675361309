import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { text } from "node:stream/consumers";

const { LLMock } = createRequire(new URL("../../../packages/executors/package.json", import.meta.url))(
  "@copilotkit/aimock",
);

/** A reply that calls one tool. */
export function calling(name, input) {
  return { toolCalls: [{ name, arguments: JSON.stringify(input) }] };
}

/**
 * A model on loopback, in every protocol. `script(request, index)` gives a text, an aimock response, or a function that
 * writes the HTTP response itself. Requests are recorded in front of aimock, which would normalise them.
 */
export async function startModel(script) {
  const requests = [];
  const replies = [];
  const mock = new LLMock({ port: 0, host: "127.0.0.1", chunkSize: 7 });
  mock.on({ predicate: () => true }, ({ model }) => replies[Number(model)]);
  await mock.start();

  const server = createServer(async (incoming, response) => {
    // Ollama's own endpoints, which this model does not have.
    if (incoming.url.startsWith("/api/")) return response.writeHead(404).end();
    const body = JSON.parse(await text(incoming));
    const messages = body.messages ?? body.input ?? body.contents;
    const request = {
      path: incoming.url,
      headers: incoming.headers,
      body,
      at: Date.now(),
      tools: (body.tools ?? []).map((tool) => tool.name ?? tool.function?.name),
      prompt: textOf(messages.find(({ role }) => role === "user")),
      last: textOf(messages.at(-1)),
      isFollowUp: messages.filter(({ role }) => role !== "system").length > 1,
    };
    const index = requests.push(request) - 1;
    const reply = await script(request, index);
    if (typeof reply === "function") return reply(response);
    const { cut = (stream) => stream, ...rest } = typeof reply === "string" ? { content: reply } : reply;
    replies[index] = rest;
    const answered = await fetch(mock.url + incoming.url, {
      method: "POST",
      body: JSON.stringify({ ...body, model: String(index) }),
    });
    response.writeHead(answered.status, { "content-type": answered.headers.get("content-type") });
    response.end(cut(await answered.text()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  async function stop() {
    server.closeAllConnections();
    server.close();
    await mock.stop();
  }
  return { url: `http://127.0.0.1:${server.address().port}`, requests, stop };
}

function textOf(part) {
  if (typeof part === "string" || !part) return part ?? "";
  return Array.isArray(part)
    ? part.map(textOf).join("")
    : textOf(part.content ?? part.parts ?? part.text ?? part.output);
}
