import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({
  extends: true,
  test: { name, include, exclude },
});

export default defineConfig({
  test: {
    projects: [
      project("main", ["test/**/*.test.js"], ["test/install/**"]),
      project("install", ["test/install/*.test.js"]),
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
