import { expect, test } from "vitest";
import { ollamaUrl } from "./providers.ts";

test.each([
  ["", "http://127.0.0.1:11434"],
  ["0.0.0.0", "http://127.0.0.1:11434"],
  ['"0.0.0.0:8080"', "http://127.0.0.1:8080"],
  ["http://0.0.0.0:11434/", "http://127.0.0.1:11434/"],
  [":8080", "http://127.0.0.1:8080"],
  ["::", "http://[::1]:11434"],
  ["[::]:8080", "http://[::1]:8080"],
  ["gpu.example/ollama", "http://gpu.example:11434/ollama"],
  ["https://gpu.example", "https://gpu.example"],
])("OLLAMA_HOST=%s means %s", (given, url) => expect(ollamaUrl(given)).toBe(url));
