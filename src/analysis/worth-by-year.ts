// In which year more of a limit is worth most.
import { moneyInWords, unitOfObjective, unitOfTotal } from "../model/money";
import { hasSchedule, type Plan } from "../model/plan";
import type { Objective, Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Solve } from "../model/run";
import { certaintyOf, hedged, type Certainty } from "./better-plan";
import { changesBetween, gainOn, type Changes } from "./changes";
import { explore } from "./explore";
import type { AnalysisOptions } from "./inquiry";
import { limitCalled, limitTitle, sumOf, yearsOfLimit, type Limit } from "./limits";
import { spanName } from "./spans";
import { valueName } from "./words";

const MORE = 0.1;

export interface YearWorth {
  /** `FY2028`. */
  year: string;
  /** The name to vary it by: `Capex in FY2028`. */
  limit: string;
  /** A tenth of that year's limit. */
  extra: number;
  /** What that adds to the objective, in all and for each unit. */
  gain: number;
  gainPerUnit: number;
  changes: Changes;
  /** True where both plans are proven best. */
  proven: boolean;
  certainty: Certainty;
}

export interface WorthByYear {
  limit: string;
  objective: Objective;
  /** What the gains are of, such as `NPV`. */
  figure: string;
  years: YearWorth[];
  /** One sentence. */
  verdict: string;
  /** A plan that beats the present one, where the search came upon one. */
  better?: Plan;
  notes: string[];
  stopped: boolean;
}

const amountOf = ({ resource, rules }: Limit): number =>
  resource ? sumOf(resource.capacity) : rules[0].value;

/** The years in which there is some of the limit to have more of. Empty where it has no figure for each year. */
export function yearsToVary(portfolio: Portfolio, name: string): Limit[] {
  return yearsOfLimit(portfolio, limitCalled(portfolio, name)).filter(
    (year) => amountOf(year) > 0 && year.rules.every(({ kind }) => kind === "at most"),
  );
}

/** Refuses, before any time is spent, what `worthByYear` would refuse. */
export function checkWorthByYear(portfolio: Portfolio, name: string): void {
  if (yearsToVary(portfolio, name).length === 0)
    throw new InputError(
      `${limitTitle(limitCalled(portfolio, name))} is not a budget for each of several years.`,
    );
}

function verdictOn(portfolio: Portfolio, { name, resources }: Limit, years: YearWorth[]): string {
  const [limit, [objective]] = [resources.length > 1 ? "budget" : name, portfolio.objectives];
  const best = years.reduce((most, each) => (each.gainPerUnit > most.gainPerUnit ? each : most));
  const proven = years.every((each) => each.proven);
  if (best.gain <= 0)
    return `A tenth more ${limit} in any one year ${proven ? "gains nothing" : "brought no gain in the search"}.`;
  const extra = moneyInWords(best.extra, unitOfTotal(portfolio, resources[0]?.id));
  const gain = hedged(best.certainty, moneyInWords(best.gain, unitOfObjective(portfolio, objective)));
  return `More ${limit} ${proven ? "is" : "looks"} worth most in ${best.year}: ${extra} more improves ${valueName(portfolio, objective)} by ${gain}.`;
}

/** Solves with 10% more of a limit in each year alone. */
export async function worthByYear(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  name: string,
  options: AnalysisOptions = {},
): Promise<WorthByYear> {
  const [limit, parts] = [limitCalled(portfolio, name), yearsToVary(portfolio, name)];
  checkWorthByYear(portfolio, name);
  if (!hasSchedule(present)) throw new InputError("There is no plan that more could improve on.");
  const scales = new Map(parts.map((part) => [part.name, [1 + MORE]]));
  const { single, base, better, bestAt, notes, stopped } = await explore(
    solve,
    portfolio,
    present,
    scales,
    options,
  );
  const [objective] = single.objectives;
  const years = parts.map((part): YearWorth => {
    const plan = bestAt(part.name, 1 + MORE);
    const gain = hasSchedule(plan) ? Math.max(0, gainOn(objective, base, plan)) : 0;
    const extra = Number((MORE * amountOf(part)).toPrecision(15));
    return {
      year: part.periods ? spanName(portfolio, part.periods) : part.name,
      limit: part.name,
      extra,
      gain,
      gainPerUnit: gain / extra,
      changes: changesBetween(base, gain > 0 ? plan : base),
      proven: base.status === "optimal" && plan.status === "optimal",
      certainty: certaintyOf(single, base, plan),
    };
  });
  const figure = valueName(single, objective);
  const verdict = verdictOn(single, limit, years);
  return { limit: limit.name, objective, figure, years, verdict, better, notes, stopped };
}
