import * as v from "valibot";
import type { Comparison } from "../analysis/compare/compare";
import type { Alternatives } from "../analysis/ranking/alternatives";
import type { Risk } from "../analysis/risk/risk";
import {
  checkNameIsFree,
  scenarioName,
  scenarioOf,
  withoutScenario,
  withScenario,
  type Scenario,
} from "../analysis/scenarios";
import type { Score } from "../analysis/score";
import type { Sweep, Worth } from "../analysis/sweep";
import type { Why } from "../analysis/why";
import type { Copy } from "../files/write";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { alternativesReport } from "../report/alternatives-sheet";
import { asAnswer } from "../report/analysis-parts";
import { compareReport } from "../report/compare-sheet";
import { resultReport } from "../report/result";
import { riskReport } from "../report/risk-sheet";
import { scenariosReport } from "../report/scenarios-sheet";
import { scoreReport } from "../report/score-sheet";
import type { Report, SheetNamer } from "../report/sheet";
import { sweepReport } from "../report/sweep-sheet";
import { whyReport } from "../report/why-sheet";
import { checkedOptions, SUMMARY, type SummaryOptions } from "./options";
import { standingFor } from "./provenance";
import { demand, flag, listOf, record, resultWith, text, type Fields } from "./schema";
import { checkUnchanged, originOf, type Workbook } from "./workbook";

/** What to put on sheets. Each is what the function of that name gave. */
export interface Results extends SummaryOptions {
  /** `why`, `score` and saving a scenario need it. */
  plan?: Plan;
  sweep?: Sweep;
  /** Goes on the sweep's sheet. */
  worth?: Worth[];
  why?: Why;
  alternatives?: Alternatives;
  risk?: Risk;
  score?: Score;
  comparison?: Comparison;
  /** Sets the saved scenarios side by side, after removing one or saving `plan` under a name. */
  scenarios?: ScenarioChanges;
}

export interface ScenarioChanges {
  save?: string;
  /** Lets `save` overwrite a scenario of the same name. */
  replace?: boolean;
  remove?: string;
}

const RESULTS: Fields<Results> = {
  plan: v.optional(resultWith<Plan>("limit", "solve")),
  sweep: v.optional(resultWith<Sweep>("steps", "sweep")),
  worth: v.optional(listOf(resultWith<Worth>("binds", "worthOfMore"))),
  why: v.optional(resultWith<Why>("reason", "why")),
  ...SUMMARY,
  alternatives: v.optional(resultWith<Alternatives>("support", "alternatives")),
  risk: v.optional(resultWith<Risk>("histogram", "risk")),
  score: v.optional(resultWith<Score>("verdict", "score")),
  comparison: v.optional(resultWith<Comparison>("trials", "compare")),
  scenarios: v.optional(record<object>({})),
};
const SCENARIOS: Fields<ScenarioChanges> = {
  save: v.optional(text),
  replace: v.optional(flag),
  remove: v.optional(text),
};

/** Refuses at once what writing would refuse of the portfolio or the path. */
export async function copyOf(
  workbook: Workbook,
  output: string,
  portfolio = workbook.portfolio,
): Promise<Copy> {
  const { path, source, objective } = originOf(workbook);
  demand(text, output, "output");
  checkUnchanged(workbook, portfolio);
  return (await import("../files/write")).openCopy(path, output, source, objective);
}

async function scenariosAfter(
  copy: Copy,
  { save, replace, remove }: ScenarioChanges,
  portfolio: Portfolio,
  present: () => Plan,
  guesses: number,
): Promise<Scenario[]> {
  const saved = await copy.scenarios();
  const left = remove === undefined ? saved : withoutScenario(saved, remove);
  if (save === undefined) return left;
  if (!replace) checkNameIsFree(left, scenarioName(save));
  return withScenario(left, scenarioOf(save, portfolio, present(), undefined, guesses), replace);
}

/** A plan without what `solve` adds about the reading, which has no place in a kept plan. */
function bare(plan: Plan): Plan {
  return { ...plan, ...{ warnings: undefined, summary: undefined, guesses: undefined } };
}

/** Writes a copy of the input, with a sheet for each result, to an .xlsx. The input is never changed. */
export async function write(workbook: Workbook, output: string, results: Results): Promise<void> {
  const given = checkedOptions(RESULTS, results, "results");
  const { sweep, worth, why, risk, score, comparison, alternatives, prices, groupBy } = given;
  const copy = await copyOf(workbook, output);
  const [{ portfolio }, { reading }] = [workbook, originOf(workbook)];
  const plan = given.plan && bare(standingFor(portfolio, given.plan));
  const present = (): Plan => {
    if (plan && hasSchedule(plan)) return plan;
    throw new InputError(
      plan ? `There is no plan to write: its status is ${plan.status}.` : "Give the plan among the results.",
    );
  };
  if (worth && !sweep) throw new InputError("The worth goes on the sweep's sheet, so give the sweep too.");
  const changes = given.scenarios && checkedOptions(SCENARIOS, given.scenarios, "scenario changes");
  const scenarios =
    changes && (await scenariosAfter(copy, changes, portfolio, present, reading.guesses.length));

  await copy.save((namer: SheetNamer): Report => {
    const answers = [
      sweep && sweepReport(portfolio, sweep, worth ?? [], namer),
      why && whyReport(portfolio, present(), why, namer),
      alternatives && alternativesReport(portfolio, present(), alternatives, namer),
      risk && riskReport(risk, namer),
      score && scoreReport(portfolio, present(), score, namer),
      comparison && compareReport(comparison, namer),
      scenarios && scenariosReport(scenarios, namer),
    ].flatMap((report) => (report ? asAnswer(report, portfolio, reading.guesses).sheets : []));
    if (answers.length > 0 && !(plan && hasSchedule(plan))) return { sheets: answers };
    const notes = { ...reading, prices, groupBy, sheetNames: copy.sheetNames };
    return { sheets: [...answers, ...resultReport(portfolio, present(), namer, reading.run, notes).sheets] };
  });
}
