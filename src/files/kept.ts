// What a file holds beside its input tables: our hidden sheets, and a plan that the user typed.
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Scenario } from "../analysis/scenarios";
import { InputError } from "../model/problem";
import { decodeKeptPlan, KEPT_PLAN_ROLE, type KeptPlan } from "../report/kept-plan";
import { decodeScenarios, KEPT_SCENARIOS_ROLE } from "../report/kept-scenarios";
import { markOf } from "../report/ownership";
import { decodeRevisions, KEPT_REVISIONS_ROLE, type Written } from "../revise/written";
import type { Grid } from "../tables/grid/grid";
import { bytesOf, TEXT_TABLE, WORKBOOK } from "./read";
import { decode } from "./text";

async function partOf(path: string, name: string): Promise<Grid | undefined> {
  if (!WORKBOOK.test(path) || (await stat(path).catch(() => undefined))?.isDirectory()) return undefined;
  return (await import("./read-xlsx")).readXlsxPart(await bytesOf(path), basename(path), name);
}

export async function readKeptPlan(path: string): Promise<KeptPlan | undefined> {
  return decodeKeptPlan((await partOf(path, markOf(KEPT_PLAN_ROLE)))?.rows ?? []);
}

export async function readScenarios(path: string): Promise<Scenario[]> {
  return decodeScenarios((await partOf(path, markOf(KEPT_SCENARIOS_ROLE)))?.rows ?? []);
}

export async function readRevisions(path: string): Promise<Written[]> {
  return decodeRevisions((await partOf(path, markOf(KEPT_REVISIONS_ROLE)))?.rows ?? []);
}

/** `where` is a CSV file, or a named range, Excel table or sheet of the workbook at `path`. */
export async function readPlanGrid(path: string, where: string): Promise<Grid> {
  if (TEXT_TABLE.test(where)) {
    const { text } = await decode(await bytesOf(where), basename(where));
    return (await import("./csv")).parseCsv(text, basename(where));
  }
  const grid = await partOf(path, where);
  if (grid) return grid;
  throw new InputError(
    `"${where}" is not a .csv file, nor a sheet, table or named range of ${basename(path)}.`,
  );
}
