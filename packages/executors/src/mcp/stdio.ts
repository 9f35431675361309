import { ReadBuffer, serializeMessage } from "@modelcontextprotocol/sdk/shared/stdio.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import type { Child } from "../child.ts";

/** The SDK's own transport looks for the command in the working folder, and leaves what a server starts running. */
export function transportTo(child: Child): Transport {
  const buffer = new ReadBuffer();
  const readAll = (): void => {
    for (;;) {
      try {
        const message = buffer.readMessage();
        if (!message) return;
        transport.onmessage?.(message);
      } catch {
        // Many servers greet or log on their standard output. The line has been dropped.
      }
    }
  };
  const transport: Transport = {
    async start() {
      child.process.stdout.on("data", (chunk: Buffer) => {
        try {
          buffer.append(chunk);
        } catch {
          // A message too large to hold.
          return void child.stop();
        }
        readAll();
      });
      child.process.once("close", () => transport.onclose?.()).once("error", () => transport.onclose?.());
    },
    send: async (message) => void child.process.stdin.write(serializeMessage(message)),
    close: () => child.stop(),
  };
  return transport;
}
