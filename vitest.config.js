import { defineConfig } from "vitest/config";

// `--mode pictures` and `--mode timing` run the files so named, which drive the add-in but are not part of the tests.
export default defineConfig(({ mode }) => ({
  test: {
    include: [`test/**/*.${mode}.{ts,tsx}`],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
}));
