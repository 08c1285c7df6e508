import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import manifest from "../package.json";

const noticesOf = (build) => readFileSync(`dist/${build}/THIRD-PARTY-NOTICES.txt`, "utf8");
const packagesIn = (build) => noticesOf(build).match(/(?<=^-{80}\n)\S+(?= \d)/gm);

test("HiGHS, on which proofs rest, is pinned to one version", () =>
  expect(manifest.dependencies.highs).toMatch(/^\d+\.\d+\.\d+$/));

test("the package's notices cover all that it depends on", () =>
  expect(packagesIn("node")).toEqual(
    [...Object.keys(manifest.dependencies), "assemblyscript", "webpack"].sort(),
  ));

test("the add-in's notices cover what it bundles, workers included, and nothing that it does not", () => {
  expect(packagesIn("addin")).toEqual(
    expect.arrayContaining(["highs", "react-dom", "scheduler", "@griffel/core"]),
  );
  expect(packagesIn("addin")).not.toContain("excelize-wasm");
  expect(noticesOf("addin")).toContain(readFileSync("node_modules/highs/LICENSE", "utf8").trim());
});
