import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import imports from "./scripts/import-rules.js";

// Data goes one way, so each folder of src/ may import only from the folders named here.
const core = ["model", "tables", "solver", "workers", "analysis", "report", "revise", "examples"];
// The reader's stages, in order. Each may import from those before it.
const stages = [
  "vocabulary",
  "claims",
  "header",
  "table",
  "locate",
  "structure",
  "limits",
  "layout",
  "time",
  "records",
  "checks",
].map((stage) => `tables/${stage}`);
const cells = ["model", "tables/cells", "tables/grid"];
const compiled = ["model", "compile", "evaluate"];
const searching = [...compiled, "solver/engine", "solver/search"];
const mayImport = {
  model: [],
  tables: ["model", "tables"],
  "tables/cells": cells,
  "tables/grid": cells,
  ...Object.fromEntries(stages.map((stage, j) => [stage, [...cells, ...stages.slice(0, j)]])),
  compile: ["model"],
  evaluate: ["model", "compile"],
  "solver/engine": compiled,
  "solver/search": [...compiled, "solver/engine"],
  "solver/engines/bounds": searching,
  "solver/engines/local-search": searching,
  "solver/engines/milp": [...searching, "solver/engines/bounds"],
  "solver/engines/rcpsp": searching,
  "solver/engines/time-indexed": searching,
  "solver/published": searching,
  "solver/auto": [...searching, "solver/engines"],
  "solver/pareto": [...searching, "solver/engines", "solver/auto"],
  solver: [...compiled, "solver"],
  workers: ["model", "solver", "analysis"],
  analysis: compiled,
  report: ["model", "tables", "analysis"],
  revise: ["model", "tables", "analysis", "report"],
  examples: ["model", "tables", "report"],
  excel: ["model", "tables", "workers", "analysis", "report", "revise", "examples"],
  files: ["model", "tables", "analysis", "report", "revise"],
  taskpane: [...core, "excel"],
  functions: [...core, "excel"],
  library: [...core, "files"],
  cli: [...core, "files"],
};

// JavaScript leaves the last digit of these to each engine, and a work budget must give the same plan in all of them.
const unportable = [
  "MemberExpression[object.name='Math'][property.name=/^(exp|log|pow|cbrt|hypot|a?(sin|cos|tan))/]",
  "BinaryExpression[operator='**']:not([left.value=2][right.type='Literal'])",
  "AssignmentExpression[operator='**=']",
].map((selector) => ({ selector, message: "Engines round this differently. Use model/math.ts." }));

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**", "bench/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/{model,compile,evaluate,solver,analysis}/**"],
    // WebAssembly is the same everywhere, and no plan depends on the last digit of a confidence interval.
    ignores: ["src/solver/**/assembly/**", "src/analysis/compare/statistics.ts"],
    rules: { "no-restricted-syntax": ["error", ...unportable] },
  },
  // A kernel's exported variables are set from outside, by the code that starts it.
  { files: ["src/solver/engines/rcpsp/kernel/assembly/**"], rules: { "prefer-const": "off" } },
  {
    files: ["src/**"],
    plugins: { imports },
    rules: {
      "imports/layers": ["error", fileURLToPath(new URL("src", import.meta.url)), mayImport],
      "imports/no-cycle": "error",
    },
  },
);
