import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "tests/**/*.test.ts"],
    // End-to-end tests start the built command many times over.
    testTimeout: 60_000,
  },
});
