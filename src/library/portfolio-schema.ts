import * as v from "valibot";
import { isObjective, OBJECTIVES } from "../model/objectives";
import type * as Model from "../model/portfolio";
import { TABLE_NAMES, type Place } from "../model/problem";
import { inconsistencies } from "../model/validate";
import { LIMITS } from "../tables/grid/limits";
import { lastMoney } from "../tables/records/horizon";
import {
  amount,
  demand,
  figure,
  flag,
  integer,
  listOf,
  numberThat,
  oneOf,
  positive,
  record,
  refuse,
  share,
  text,
  whole,
  type Schema,
} from "./schema";

const { optional } = v;

export const place = record<Place>({
  table: v.picklist([...TABLE_NAMES, "Plan"], "the name of a table"),
  sheet: optional(text),
  cell: v.nullable(text),
});
const places = optional(v.record(v.string(), optional(place), "an object"));
const ids = listOf(text);
const period = optional(numberThat((n) => Number.isInteger(n) || Math.abs(n) === Infinity, "a whole number"));
const threePoint = optional(record<Model.ThreePoint>({ low: figure, likely: figure, high: figure }));

const link = record<Model.Link>({
  from: text,
  kind: oneOf<Model.Link["kind"]>({ FS: 0, SS: 0, FF: 0, SF: 0 }),
  lag: integer,
});

const use: Schema<Model.Demand> = v.lazy((given) => {
  const has = (field: string): boolean => typeof given === "object" && given !== null && field in given;
  const resource = whole(0);
  if (has("profile")) return record({ resource, profile: listOf(figure) });
  return has("spread") ? record({ resource, spread: figure }) : record({ resource, amount: figure });
}) as Schema<Model.Demand>;

const mode = record<Model.Mode>({
  id: text,
  duration: whole(0),
  cashFlow: figure,
  demands: listOf(use),
  crew: listOf(record<Model.Mode["crew"][number]>({ skill: text, count: whole(0) })),
  estimates: optional(
    record<NonNullable<Model.Mode["estimates"]>>({ duration: threePoint, cashFlow: threePoint }),
  ),
  places,
});

const task = record<Model.Task>({
  id: text,
  name: optional(text),
  predecessors: listOf(link),
  split: flag,
  modes: listOf(mode, 1),
});

const figures = optional(v.record(v.string(), figure, "an object"));

const project = record<Model.Project>({
  id: text,
  option: optional(text),
  name: optional(text),
  status: oneOf<Model.Project["status"]>({ optional: 0, must: 0, never: 0 }),
  underWay: optional(flag),
  benefit: figure,
  npv: figure,
  npvPeriod: optional(integer),
  initialCost: optional(figure),
  annualBenefit: optional(figure),
  life: optional(amount),
  benefits: listOf(figure),
  cashProfile: listOf(figure),
  earliestStart: period,
  latestStart: period,
  deadline: period,
  late: optional(record<NonNullable<Model.Project["late"]>>({ after: integer, penalty: figure })),
  amounts: optional(record<Model.Amounts>({ min: amount, max: amount, whole: flag })),
  npvIfNotDone: optional(figure),
  baselineStart: optional(integer),
  changeCost: optional(amount),
  risks: optional(
    record<Model.Risks>({
      success: optional(share),
      spend: optional(
        listOf(
          record<NonNullable<Model.Risks["spend"]>[number]>({
            resources: listOf(whole(0), 1),
            low: share,
            high: numberThat((n) => n >= 1 && n < Infinity, "a number of 1 or more"),
          }),
        ),
      ),
    }),
  ),
  figures,
  requires: ids,
  requiresOneOf: optional(listOf(listOf(text, 1))),
  after: listOf(link),
  excludes: ids,
  hasTasks: flag,
  tasks: listOf(task, 1),
  estimates: optional(
    record<NonNullable<Model.Project["estimates"]>>({ benefit: threePoint, npv: threePoint }),
  ),
  places,
});

const resource = record<Model.Resource>({
  id: text,
  type: oneOf<Model.Resource["type"]>({ "per period": 0, "carry over": 0, total: 0 }),
  capacity: listOf(
    numberThat((n) => n > -Infinity, "a number"),
    1,
  ),
  unitCost: figure,
  interest: optional(numberThat((n) => n > -1 && n < Infinity, "a number above -1")),
  reinvest: optional(amount),
  unlimited: optional(flag),
  capacityPlaces: optional(listOf(place)),
  cellScales: optional(listOf(figure)),
  places,
});

const rule = record<Model.Rule>({
  kind: oneOf<Model.Rule["kind"]>({
    "at most": 0,
    "at least": 0,
    exactly: 0,
    "at most share": 0,
    "at least share": 0,
    "all or none": 0,
    synergy: 0,
  }),
  projects: ids,
  options: optional(v.record(v.string(), ids, "an object")),
  label: optional(text),
  value: figure,
  of: optional(text),
  periods: optional(record<NonNullable<Model.Rule["periods"]>>({ first: whole(1), last: whole(1) })),
  done: optional(record<NonNullable<Model.Rule["done"]>>({ listed: whole(0), all: whole(0) })),
  places,
});

const person = record<Model.Person>({
  id: text,
  skills: listOf(record<Model.Person["skills"][number]>({ skill: text, cost: amount, estimate: threePoint })),
  places,
});

const moneyUnit = optional(record<Model.MoneyUnit>({ currency: optional(text), scale: optional(positive) }));

const presentation = record<Model.Presentation>({
  valueUnit: moneyUnit,
  spendUnit: moneyUnit,
  budgets: optional(
    listOf(record<Model.Budget>({ resource: text, year: optional(text), of: optional(text) })),
  ),
  columns: optional(listOf(text)),
  rows: optional(
    listOf(
      record<NonNullable<Model.Presentation["rows"]>[number]>({
        id: text,
        option: optional(text),
        cells: listOf(v.union([v.string(), figure], "text or a number")),
      }),
    ),
  ),
  groupBy: optional(text),
});

const objective = v.custom<Model.Objective>(
  (name) => typeof name === "string" && isObjective(name),
  `one of ${[...OBJECTIVES, "Most X", "Least X"].map((name) => `"${name}"`).join(", ")}`,
);

const portfolio = record<Model.Portfolio>({
  horizon: whole(1, LIMITS.periods),
  planFrom: optional(whole(1, LIMITS.periods)),
  calendar: record<Model.Calendar>({
    unit: oneOf<Model.PeriodUnit>({ year: 0, quarter: 0, month: 0, week: 0, day: 0 }),
    startDate: optional(v.pipe(text, v.isoDate("a date as yyyy-mm-dd"))),
    labels: optional(listOf(text)),
    firstYear: optional(
      record<NonNullable<Model.Calendar["firstYear"]>>({ name: text, monthsBefore: whole(0, 11) }),
    ),
  }),
  discounting: record<Model.Discounting>({
    rate: numberThat((n) => n > -1 && n < Infinity, "a number above -1"),
    periodsPerYear: positive,
    convention: oneOf<Model.Convention>({ end: 0, start: 0, mid: 0, continuous: 0 }),
    factors: optional(listOf(amount, 1)),
  }),
  benefitsBy: oneOf<Model.Portfolio["benefitsBy"]>({ finish: 0, start: 0 }),
  objectives: listOf(objective, 1),
  weights: listOf(amount),
  compensation: share,
  estimate: record<Model.Portfolio["estimate"]>({
    kind: oneOf<Model.EstimateKind>({ likely: 0, cautious: 0, expected: 0, upper: 0, lower: 0 }),
    optimism: share,
    confidence: share,
  }),
  projects: listOf(project),
  resources: listOf(resource),
  rules: listOf(rule),
  people: listOf(person),
  constants: figures,
  presentation: optional(presentation),
  places,
});

/** Refuses a portfolio that the reader could not have given. It may have been edited since any earlier check. */
export function demandPortfolio(given: Model.Portfolio): void {
  demand(portfolio, given, "portfolio");
  refuse([...inconsistencies(given)]);
  const { factors } = given.discounting;
  const last = factors && lastMoney(given);
  // Money past the last factor would count as nothing.
  if (last && last.period > factors.length)
    refuse([
      `The discount factors end at period ${factors.length}, but money of ${last.id} could fall in period ${last.period}.`,
    ]);
}
