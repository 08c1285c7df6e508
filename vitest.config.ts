import { defineConfig } from "vitest/config";

/** These replace globals, or need modules in their first state. */
const ISOLATED =
  "{excel/plans,excel/platform,excel/revisions,excel/steady,functions/waiting,solver/without-webassembly}";

// `--mode pictures`, `--mode timing` and `--mode webkit` run the files so named, which drive the add-in but are not part of the tests.
export default defineConfig(({ mode }) => {
  const files = (pattern) => [`test/${pattern}.${mode}.{ts,tsx}`];
  return {
    test: {
      testTimeout: 120_000,
      hookTimeout: 120_000,
      setupFiles: ["test/support/setup.ts"],
      // Browser tests spend much of their time waiting, so even two cores have room for three.
      maxWorkers: 3,
      projects: [
        // Files that share their modules load and warm up the solver once.
        {
          extends: true,
          test: { name: "shared", include: files("**/*"), exclude: files(ISOLATED), isolate: false },
        },
        { extends: true, test: { name: "isolated", include: files(ISOLATED) } },
      ],
    },
  };
});
