// Each project on its own, as a business case would show it, and its place in a list by value for money.
import { presentValue } from "../../model/cash-flows";
import { spendUnitOf, unitOfObjective } from "../../model/money";
import { earliestEdges, inLinkOrder, type Edges } from "../../model/network";
import { rewardsProjects, senseOf, summedBy } from "../../model/objectives";
import { keyOf, optionsById } from "../../model/options";
import type { Schedule } from "../../model/plan";
import type { Portfolio, Project } from "../../model/portfolio";
import { totalOf } from "../../model/rules";
import {
  forEachUse,
  plannedProjectOf,
  rangeOf,
  selectedProjects,
  type SelectedProject,
} from "../../model/work";
import { valueObjectiveOf } from "../headline";
import { sumOf } from "../limits";
import { flowsOf, Spending } from "../spend";
import { returnsOf, type Returns } from "./returns";

/** A project, or one of its options, done alone from its earliest start, whatever the limits. */
export interface Appraisal {
  id: string;
  option?: string;
  /** The units or the share that the figures are for: as planned, or else the most that may be done. */
  amount: number;
  /** Undiscounted. */
  cost: number;
  npv: number;
  /** What doing it adds: its NPV less its NPV if not done, or its part of the total that the objective adds up. */
  value: number;
  /** The profitability index: `value` for each 1 of `cost`. Null where it costs nothing. */
  index: number | null;
  /** From 1. Null where it is mandatory or ruled out, or the objective is not to have the most of something. */
  rank: number | null;
}

/** With each task in its shortest mode, as early as its links allow. */
function aloneFrom(portfolio: Portfolio, project: Project, start: number, amount: number): SelectedProject {
  const known = new Map<string, Edges>();
  const tasks = inLinkOrder(project.tasks, ({ predecessors }) => predecessors).map(
    ({ id, modes, predecessors }) => {
      const mode = modes.reduce((best, each) => (each.duration < best.duration ? each : best));
      const edges = earliestEdges(start - 1, mode.duration, mode.duration, predecessors, known);
      known.set(id, edges);
      return { id, mode: mode.id, start: edges.S + 1, finish: edges.F };
    },
  );
  const planned = { ...plannedProjectOf(project, tasks), amount };
  return selectedProjects({ ...portfolio, projects: [project] }, { projects: [planned] })[0];
}

/** A Benefits table gives a value for each date, so there the best date stands in for the earliest. */
function alone(portfolio: Portfolio, project: Project, amount: number): SelectedProject {
  const { earliestStart = 1, latestStart = Infinity, deadline = Infinity, benefits } = project;
  const first = aloneFrom(portfolio, project, Math.max(1, earliestStart), amount);
  const { start, finish } = first.planned;
  const slack = Math.min(latestStart - start, Math.min(deadline, portfolio.horizon) - finish);
  const from = (portfolio.benefitsBy === "start" ? start : finish) - 1;
  const values = benefits.slice(from, from + Math.max(0, slack) + 1);
  const delay = values.reduce((best, value, j) => (value > values[best] ? j : best), 0);
  return delay > 0 ? aloneFrom(portfolio, project, start + delay, amount) : first;
}

/** What doing a project so adds to the plan's value, apart from synergies and change costs. */
export function addedValue(portfolio: Portfolio, selected: SelectedProject): number {
  const objective = valueObjectiveOf(portfolio);
  const of = summedBy(objective);
  if (of !== undefined) return senseOf(objective) * totalOf(portfolio, [selected], { of });
  return presentValue(flowsOf(portfolio, selected)) - (selected.project.npvIfNotDone ?? 0);
}

/** Where nothing costs money: the shares that a project takes of all that there is of each resource, added up. */
function shareOfLimits(portfolio: Portfolio, supplies: readonly number[], { work }: SelectedProject): number {
  let share = 0;
  for (const each of work)
    forEachUse(
      portfolio,
      each,
      (k, _period, amount) => (share += supplies[k] > 0 ? amount / supplies[k] : 0),
    );
  return share;
}

/** Whether the objective picks projects, so that they can be ranked by it. */
export function isRankable({ objectives: [first] }: Pick<Portfolio, "objectives">): boolean {
  return rewardsProjects(first);
}

export class Appraisals {
  /** One for each of the portfolio's records, in their order. */
  readonly all: Appraisal[];
  /** False where no project costs money, so that they are ranked by value for their share of the limits. */
  readonly hasCosts: boolean;
  private readonly cases = new Map<Appraisal, SelectedProject>();
  private readonly shown = new Map<string, Appraisal>();

  constructor(
    private readonly portfolio: Portfolio,
    plan: Schedule,
  ) {
    const spending = new Spending(portfolio);
    const planned = new Map(plan.projects.map((each) => [keyOf(each), each]));
    const [valueUnit, spendUnit] = [
      unitOfObjective(portfolio, valueObjectiveOf(portfolio)),
      spendUnitOf(portfolio),
    ];
    const scale = valueUnit && spendUnit ? (valueUnit.scale ?? 1) / (spendUnit.scale ?? 1) : 1;
    this.all = portfolio.projects.map((project) => {
      const { id, option } = project;
      const own = planned.get(keyOf(project));
      const amount = own ? (own.amount ?? 1) : rangeOf(project).max;
      const selected = alone(portfolio, project, amount);
      const [cost, value] = [spending.costOf(selected), addedValue(portfolio, selected)];
      const appraisal = {
        id,
        ...(option !== undefined && { option }),
        amount,
        cost,
        npv: presentValue(flowsOf(portfolio, selected)),
        value,
        index: cost > 0 && isRankable(portfolio) ? (scale * value) / cost : null,
        rank: null,
      };
      this.cases.set(appraisal, selected);
      return appraisal;
    });
    this.hasCosts = this.all.some(({ cost }) => cost > 0);
    if (isRankable(portfolio)) this.rank();
    for (const [id, options] of optionsById(this.all)) {
      const best = options.reduce((a, b) => ((b.rank ?? Infinity) < (a.rank ?? Infinity) ? b : a));
      this.shown.set(id, options.find((each) => planned.has(keyOf(each))) ?? best);
    }
  }

  /** Of a project with options: the one that the plan has, or else the one that ranks highest. */
  of(id: string): Appraisal {
    return this.shown.get(id)!;
  }

  /** The project as it was appraised. */
  alone(appraisal: Appraisal): SelectedProject {
    return this.cases.get(appraisal)!;
  }

  /** These take longer than the other figures, so they are worked out only when asked for. */
  returns(appraisal: Appraisal): Returns {
    const selected = this.alone(appraisal);
    return returnsOf(flowsOf(this.portfolio, selected), selected.planned.start, this.portfolio.discounting);
  }

  private rank(): void {
    const { portfolio } = this;
    const supplies = portfolio.resources.map(({ capacity, unlimited }) => (unlimited ? 0 : sumOf(capacity)));
    const mandatory = new Set(portfolio.projects.flatMap(({ id, status }) => (status === "must" ? id : [])));
    const scored = this.all
      .filter(({ id }, p) => portfolio.projects[p].status === "optional" && !mandatory.has(id))
      .map((appraisal) => {
        const { value, cost } = appraisal;
        const weight = this.hasCosts ? cost : shareOfLimits(portfolio, supplies, this.alone(appraisal));
        // What pays and costs nothing comes first. Rounding keeps equal ratios equal.
        const ratio =
          weight > 0 ? Number((value / weight).toPrecision(12)) : Math.sign(value) * Number.MAX_VALUE;
        return { appraisal, ratio };
      });
    scored
      .sort((a, b) =>
        a.ratio === b.ratio ? b.appraisal.value - a.appraisal.value : a.ratio < b.ratio ? 1 : -1,
      )
      .forEach(({ appraisal }, i) => (appraisal.rank = i + 1));
  }
}
