import { defineConfig } from "vitest/config";

const project = (name, options) => ({ extends: true, test: { name, ...options } });

export default defineConfig({
  test: {
    projects: [
      project("main", { include: ["test/**/*.test.js"], exclude: ["test/install/**"] }),
      project("install", {
        include: ["test/install/*.test.js"],
        globalSetup: ["test/install/setup.js"],
      }),
    ],
    setupFiles: ["test/support/setup.js"],
    maxWorkers: "100%",
    // Timeouts only catch hangs: speed is for the benchmarks to judge.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    // Tests import "tabiya" as users do, and get the bundle as it ships.
    server: { deps: { external: [/\/dist\/.*\.cjs$/] } },
  },
});
