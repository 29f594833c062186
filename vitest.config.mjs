import { defineConfig } from "vitest/config";

export default defineConfig({
  // Timeouts only catch hangs: speed is for the benchmarks to judge.
  test: {
    include: ["test/**/*.test.js"],
    maxWorkers: "100%",
    // Tests import "tabiya" as users do, and get the bundle as it ships.
    server: { deps: { external: [/\/dist\/.*\.cjs$/] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ["test/support/setup.js"],
  },
});
