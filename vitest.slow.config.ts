import { defineConfig } from "vitest/config";
import { SLOW_TESTS } from "./vitest.config.ts";

export default defineConfig({
  test: { include: [SLOW_TESTS], testTimeout: 600_000, hookTimeout: 600_000, fileParallelism: false },
});
