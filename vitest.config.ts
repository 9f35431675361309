import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";

/** They install packages or need a browser, so `npm test` leaves them to `npm run test:slow`. */
export const SLOW_TESTS = "tests/**/*.slow.test.ts";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "tests/**/*.test.ts"],
    exclude: [...configDefaults.exclude, SLOW_TESTS],
    // End-to-end tests start the built command many times over.
    testTimeout: 60_000,
    // Much of that is waiting, so even two cores are worth two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
});
