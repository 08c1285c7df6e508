// Prints how many evaluations the same timed solve gets through in Web Workers and in Node's worker threads.
import { it } from "vitest";
import { solve } from "../../dist/node/index.js";
import { decodeKeptPlan } from "../../src/report/kept-plan";
import { networkTables } from "../support/networks";
import { useAddIn } from "./harness";

const open = useAddIn();

it.each([
  ["packing", { projects: 40, tasks: 8, horizon: 150, longest: 12, rate: 0.2 }],
  ["evolution", { projects: 4, tasks: 30, horizon: 600, longest: 10, objective: "Finish" }],
])("counts the evaluations of %s", async (search, recipe) => {
  const tables = networkTables(1, recipe);
  tables.Settings.push(["Seconds", 4]);
  const inNode = await solve(tables, { workers: 2 });
  const addIn = await open(tables);
  await addIn.solve();
  const { plan } = decodeKeptPlan(addIn.book.sheet("PPSS Kept plan").rows);
  const rateOf = ({ evaluations, seconds }) => Math.round(evaluations / seconds);
  console.log(`${search}: ${rateOf(plan)} evaluations a second in Chromium, ${rateOf(inNode)} in Node`);
});
