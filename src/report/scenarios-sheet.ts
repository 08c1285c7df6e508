import type { Scenario } from "../analysis/scenarios";
import { moneyUnitsInWords } from "../model/money";
import { area } from "./areas";
import { SheetBuilder, type Column } from "./builder";
import { keptScenariosSheet } from "./kept-scenarios";
import { amountFormat, COLORS, FORMATS } from "./look";
import type { Report, Sheet, SheetNamer } from "./sheet";
import { sideBySide, type ScenarioLine } from "./side-by-side";

export { sideBySide, type ScenarioLine };

export const SCENARIOS_ROLE = "Scenarios";

function scenariosSheet(scenarios: readonly Scenario[], namer: SheetNamer): Sheet {
  const sheet = new SheetBuilder(SCENARIOS_ROLE, namer(SCENARIOS_ROLE));
  if (scenarios.length === 0) return sheet.title("Scenarios", "No scenario is saved.").build();
  const units = new Set(scenarios.map((each) => moneyUnitsInWords(each.units)).filter(Boolean));
  const money = units.size > 1 ? "Their money is in different units." : [...units].join("");
  sheet.title(
    "Scenarios",
    `Each plan as it was saved, with the limits that it was made for. ${money}`.trim(),
  );
  const { figures, spend, limits, differing, shared } = sideBySide(scenarios);
  const blocks = {
    Result: figures,
    Spend: spend,
    Limits: limits,
    "Projects that differ": differing,
    "Projects alike in all": shared,
  };
  for (const [header, lines] of Object.entries(blocks).filter(([, { length }]) => length > 0)) {
    const { body } = sheet.table(lines, [
      { header, cell: ({ label }) => label },
      ...scenarios.map(({ name }, j): Column<ScenarioLine> => ({
        header: name,
        cell: ({ cells }) => cells[j],
        format: FORMATS.header,
        width: 16,
      })),
    ]);
    sheet.row++;
    if (lines === spend) {
      const amounts = spend.flatMap(({ cells }) => cells.filter((cell) => typeof cell === "number"));
      sheet.style(area(body.row, 1, spend.length, scenarios.length), { numberFormat: amountFormat(amounts) });
    }
    if (lines !== figures) continue;
    sheet.style(area(body.row, 1, 2, scenarios.length), {
      numberFormat: amountFormat(scenarios.map(({ plan }) => plan.npv)),
    });
    const counts = figures.findLastIndex(({ label }) => label === "Projects");
    figures.slice(2, counts).forEach(({ cells }, i) =>
      sheet.style(area(body.row + 2 + i, 1, 1, scenarios.length), {
        numberFormat: amountFormat(cells.filter((cell) => typeof cell === "number")),
      }),
    );
    sheet.style({ ...body, rows: 1 }, { bold: true, fill: COLORS.band });
  }
  return sheet.build();
}

/** The side-by-side sheet, and the hidden one that keeps the scenarios. It replaces all that were saved. */
export function scenariosReport(scenarios: readonly Scenario[], namer: SheetNamer): Report {
  return { sheets: [scenariosSheet(scenarios, namer), keptScenariosSheet(scenarios, namer)] };
}
