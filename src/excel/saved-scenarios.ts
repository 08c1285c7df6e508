// The scenarios in the workbook. A plan of the past cannot be made again, so their hidden sheet is never emptied and
// redrawn like the others: each change is one write to one row.
import { checkNameIsFree, scenarioCalled, type Scenario } from "../analysis/scenarios";
import { asAnswer } from "../report/analysis-parts";
import { decodeScenarios, KEPT_SCENARIOS_ROLE, keptScenariosSheet } from "../report/kept-scenarios";
import { scenariosReport } from "../report/scenarios-sheet";
import type { Cell } from "../tables/grid/grid";
import { batch } from "./batch";
import { draw } from "./draw";
import { typed } from "./draw-cells";
import { explain } from "./faults";
import type { Outline } from "./outline";
import { readOwnSheet } from "./read-source";
import { session } from "./session";
import { Store } from "./store";

/** Under the heading and the format number. */
const FIRST_ROW = 2;

/** `failure` says why they cannot be read. */
export const savedScenarios = new Store<{ scenarios: Scenario[]; failure?: string }>({ scenarios: [] });

async function read(outline: Outline): Promise<{ scenarios: Scenario[]; cells: Cell[][] }> {
  const cells = await readOwnSheet(outline, KEPT_SCENARIOS_ROLE);
  return { scenarios: decodeScenarios(cells), cells };
}

export async function loadScenarios(): Promise<void> {
  try {
    savedScenarios.update({ scenarios: (await session.look(read)).scenarios, failure: undefined });
  } catch (error) {
    savedScenarios.update({ scenarios: [], failure: explain(error) });
  }
}

/** Writes over the row of the scenario with this name, or else under the last. No scenario empties the row. */
async function writeRow(outline: Outline, name: string, scenario?: Scenario, replace = true): Promise<void> {
  const { scenarios, cells } = await read(outline);
  if (!replace) checkNameIsFree(scenarios, name);
  const rows = [...cells.keys()].filter((row) => row >= FIRST_ROW && cells[row][0] !== "");
  const old = scenarioCalled(scenarios, name);
  const row = old ? rows[scenarios.indexOf(old)] : Math.max(FIRST_ROW, cells.length);
  const sheet = keptScenariosSheet(scenario ? [scenario] : [], outline.namer);
  const [line = []] = sheet.cells.splice(FIRST_ROW);
  if (cells.length === 0) await draw({ sheets: [sheet] }, outline);
  const values = Array.from({ length: Math.max(1, line.length, cells[0]?.length ?? 0) }, (_, j) =>
    typed(line[j]),
  );
  await batch(({ worksheets }) => {
    worksheets.getItem(sheet.name).getRangeByIndexes(row, 0, 1, values.length).values = [values];
  });
}

/** Puts all the scenarios side by side on their sheet. */
export function drawScenarios({ show = true } = {}): Promise<void> {
  return session.write(async (outline, now) => {
    const report = scenariosReport((await read(outline)).scenarios, outline.namer);
    const { sheets } = now?.portfolio ? asAnswer(report, now.portfolio, []) : report;
    await draw({ sheets: sheets.filter(({ hidden }) => !hidden) }, outline, { show });
  });
}

async function change(job: (outline: Outline) => Promise<void>): Promise<void> {
  await session.write(job).finally(loadScenarios);
  await drawScenarios({ show: false }).catch((error) => {
    throw new Error(`The change is saved, but the side-by-side sheet was not updated. ${explain(error)}`);
  });
}

export function saveScenario(scenario: Scenario, { replace = false } = {}): Promise<void> {
  return change((outline) => writeRow(outline, scenario.name, scenario, replace));
}

export function deleteScenario(name: string): Promise<void> {
  return change((outline) => writeRow(outline, name));
}
