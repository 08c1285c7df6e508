import { slackOf } from "../analysis/balances";
import { limitsOf } from "../analysis/limits";
import { percentInWords } from "../analysis/words";
import { namesListed } from "../model/names";
import { hasSchedule } from "../model/plan";
import { isCap, ruleFigures, ruleInWords, type RuleFigure } from "../model/rules";
import { capitalised } from "../model/words";
import { parseArea } from "../tables/grid/address";
import { area } from "./areas";
import { runsOf, type SheetBuilder } from "./builder";
import { amountFormat, COLORS } from "./look";
import type { Outcome } from "./outcome";

/** Each area that is styled is a call to Excel. */
const MAX_STYLED = 60;

function slackIn({ rule, reached, limit }: RuleFigure): number {
  return isCap(rule) ? slackOf(limit, reached) : slackOf(reached, limit);
}

/** With its row, as "What PPSS understood" gives it: `Rules row 5: at most…`. */
function inWords({ rule, reached, whole }: RuleFigure, { portfolio, review }: Outcome): string {
  const names = namesListed(rule.projects.map((id) => review.nameOf(id)));
  const { sheet, table, cell } = rule.places?.value ?? rule.places?.row ?? {};
  const row = cell && parseArea(cell);
  const where = row ? `${sheet ?? table} row ${row.top + 1}: ` : "";
  const share = whole ? `; the plan has ${percentInWords(reached / whole)}` : "";
  return `${capitalised(where + ruleInWords(rule, names, portfolio.calendar))}${share}`;
}

/** Each rule's figure beside its limit. A share's limit is that share of the plan's own total. */
export function addRules(sheet: SheetBuilder, outcome: Outcome): void {
  const { portfolio, plan, selected } = outcome;
  const figures = new Map(ruleFigures(portfolio, selected).map((figure) => [figure.rule, figure]));
  const lines = limitsOf(portfolio).flatMap(({ name, rules }) =>
    rules.map((rule) => ({ name, ...figures.get(rule)! })),
  );
  if (lines.length === 0 || !hasSchedule(plan)) return;
  sheet.heading("Rules");
  const { body, amounts } = sheet.table(lines, [
    { header: "Rule", cell: ({ name }) => name },
    { header: "Of", cell: ({ rule }) => rule.of ?? "Projects" },
    { header: "Figure", cell: ({ reached }) => reached, format: "amount", style: { bold: true } },
    { header: "Limit", cell: ({ limit }) => limit, format: "amount" },
    { header: "Slack", cell: slackIn, format: "amount" },
    { header: "Says", cell: () => null },
  ]);
  // The words come last, where they can run on to the right.
  lines.forEach((line, i) => sheet.put(body.row + i, 5, [inWords(line, outcome)]));
  // What a rule is of has its own unit, and so its own decimals.
  for (const { start, length } of runsOf(lines.map(({ rule }) => rule.of)).slice(0, MAX_STYLED)) {
    const numberFormat = amountFormat(
      lines.slice(start, start + length).flatMap(({ reached, limit }) => [reached, limit]),
    );
    if (numberFormat !== amounts) sheet.style(area(body.row + start, 2, length, 3), { numberFormat });
  }
  const binds = lines.map((line) => slackIn(line) === 0);
  const binding = runsOf(binds).filter(({ start }) => binds[start]);
  if (binding.length > MAX_STYLED) return;
  for (const { start, length } of binding)
    sheet.style(area(body.row + start, 4, length), { fill: COLORS.highlight });
}
