import type { Objective } from "./objectives";
import type { Place } from "./problem";

export { OBJECTIVES, type Objective } from "./objectives";

export type PeriodUnit = "year" | "quarter" | "month" | "week" | "day";
export type Convention = "end" | "start" | "mid" | "continuous";
export type EstimateKind = "likely" | "cautious" | "expected" | "upper" | "lower";

/** The cells that a record was read from, so that a message can name them. Absent in portfolios built in code. */
export type Places<Field extends string> = Partial<Record<"row" | Field, Place>>;

/** A triangular estimate as it was typed. The record that holds it also holds the figure planned with. */
export interface ThreePoint {
  low: number;
  likely: number;
  high: number;
}

/** With S = start − 1 and F = finish, `{ from: A, kind: xy, lag: n }` on B means y(B) ≥ x(A) + n. */
export interface Link {
  from: string;
  kind: "FS" | "SS" | "FF" | "SF";
  lag: number;
}

/** What work takes of `portfolio.resources[resource]`. A negative amount comes in. */
export type Demand =
  /** In each period worked; of a `total` resource, once, at the start. */
  | { resource: number; amount: number }
  /** Spread evenly over the duration. */
  | { resource: number; spread: number }
  /** One amount for each period worked, at most as many as the duration. */
  | { resource: number; profile: number[] };

/** One way to do a task. */
export interface Mode {
  id: string;
  duration: number;
  /** Paid or earned at the task's finish. */
  cashFlow: number;
  /** At most one for each resource. */
  demands: Demand[];
  crew: { skill: string; count: number }[];
  estimates?: { duration?: ThreePoint; cashFlow?: ThreePoint };
  places?: Places<"duration">;
}

export interface Task {
  id: string;
  name?: string;
  /** Links to tasks of the same project. */
  predecessors: Link[];
  split: boolean;
  modes: Mode[];
}

/** How much of a project may be done, if it is done at all. Its money, use and figures are for an amount of 1. */
export interface Amounts {
  min: number;
  max: number;
  whole: boolean;
}

/** What only Risk reads. It changes no plan. */
export interface Risks {
  /** The chance that the project earns what it is planned to. Otherwise it spends as much, and earns nothing. */
  success?: number;
  /** The least and the most that it may use of some of `portfolio.resources`, as multiples of what is planned. */
  spend?: { resources: number[]; low: number; high: number }[];
}

/** A project, or one of its options. Options share an ID, links, `npvIfNotDone`, `baselineStart` and `changeCost`. */
export interface Project {
  id: string;
  /** At most one option is chosen. One marked `never` is not, and if any is a `must`, one has to be. */
  option?: string;
  name?: string;
  status: "optional" | "must" | "never";
  /** Says why it is mandatory and starts in the first period planned, and changes no plan itself. */
  underWay?: boolean;
  /** Earned at the finish. */
  benefit: number;
  /** The value if started in period 1, or in `npvPeriod`. */
  npv: number;
  /** The start that `npv` was worked out for, where the project's spend is typed by calendar year. */
  npvPeriod?: number;
  /** Paid as the project begins, whatever the discounting convention. */
  initialCost?: number;
  /** For a year. It is earned in each period after the finish. */
  annualBenefit?: number;
  /** In years. Without it, the annual benefit runs to the horizon. */
  life?: number;
  /** Present value by finish or start period, period 1 first; 0 past its end. */
  benefits: number[];
  /** Cash flows counted from the anchor. */
  cashProfile: number[];
  earliestStart?: number;
  latestStart?: number;
  deadline?: number;
  /** A soft deadline: each period by which the finish passes `after` costs `penalty`, at the finish. */
  late?: { after: number; penalty: number };
  /** Only for a project without tasks. */
  amounts?: Amounts;
  /** Counts, as it stands, where the project is left out. */
  npvIfNotDone?: number;
  /** Its start in the approved plan, if it is in that plan. */
  baselineStart?: number;
  /** What it costs to depart from the approved plan, in the first objective's units. */
  changeCost?: number;
  /** The user's own numeric columns, by name, which rules and objectives may sum. */
  figures?: Record<string, number>;
  requires: string[];
  /** At least one of each list must be selected too. */
  requiresOneOf?: string[][];
  after: Link[];
  /** As typed on this project; it holds both ways. */
  excludes: string[];
  /** False for a single block of work, which is then held as one task with the project's own ID. */
  hasTasks: boolean;
  /** At least one, in the order typed, which need not follow the links. The links have no circle. */
  tasks: Task[];
  estimates?: { benefit?: ThreePoint; npv?: ThreePoint };
  risks?: Risks;
  places?: Places<
    "status" | "earliestStart" | "latestStart" | "deadline" | "requires" | "after" | "excludes"
  >;
}

export interface Resource {
  id: string;
  type: "per period" | "carry over" | "total";
  /** One figure for each period; for a `total` resource, a single figure. */
  capacity: number[];
  unitCost: number;
  /** Yearly, on the balance of a `carry over` resource. */
  interest?: number;
  /** The share of what projects earn in a period that is added to the next one's capacity. Not for a `total`. */
  reinvest?: number;
  /** True where a capacity was typed as unlimited, and stands here as more than any plan can use. */
  unlimited?: boolean;
  /** `capacity[i]` was typed in `capacityPlaces[i]`. */
  capacityPlaces?: Place[];
  /** Where those cells are in other units: a capacity times `cellScales[i]` is what its cell should hold. */
  cellScales?: number[];
  places?: Places<"capacity">;
}

export interface Rule {
  kind: "at most" | "at least" | "exactly" | "at most share" | "at least share" | "all or none" | "synergy";
  /** A synergy of none is always earned. */
  projects: string[];
  /** For some of those projects, the only options that a limit counts. */
  options?: Record<string, string[]>;
  /** How the projects were named, such as `Division = IT`. */
  label?: string;
  /** A limit, a share of the same figure over all selected projects, or the synergy's amount; 0 for `all or none`. */
  value: number;
  /** What is limited: a resource's use, or else the sum of one of `figures`. Without it, the count of projects. */
  of?: string;
  /** For a resource that is not a `total`. Without it, the whole horizon. */
  periods?: { first: number; last: number };
  /** For a share: what is done already, among the projects that the rule names and in all. */
  done?: { listed: number; all: number };
  places?: Places<"value">;
}

export interface Person {
  id: string;
  /** `cost` is for each period worked in that skill. */
  skills: { skill: string; cost: number; estimate?: ThreePoint }[];
  places?: Places<never>;
}

export interface Discounting {
  /** Yearly. */
  rate: number;
  periodsPerYear: number;
  convention: Convention;
  /** v(1), v(2), … in place of the formula. They cover every period in which money can fall. */
  factors?: number[];
}

export interface Calendar {
  unit: PeriodUnit;
  /** yyyy-mm-dd. */
  startDate?: string;
  /** Labels typed in the Periods table, period 1 first. */
  labels?: string[];
  /** Where years are typed by name and need not begin in January: the first, such as `FY2027`, and how many of its months come before period 1. */
  firstYear?: { name: string; monthsBefore: number };
}

/** What a figure of 1 stands for: `{ currency: "$", scale: 1000 }`. */
export interface MoneyUnit {
  currency?: string;
  scale?: number;
}

/** A resource that is money. */
export interface Budget {
  resource: string;
  /** On a Solver sheet each year is a resource. These are its year, and what all those years are of. */
  year?: string;
  of?: string;
}

/** What the result sheets show besides the plan. None of it can change a plan, or make a kept one stale. */
export interface Presentation {
  /** Of the NPV. */
  valueUnit?: MoneyUnit;
  /** Of the budgets. */
  spendUnit?: MoneyUnit;
  budgets?: Budget[];
  /** The headers of the user's own descriptive columns. */
  columns?: string[];
  /** One cell for each of `columns`; a blank is "". */
  rows?: { id: string; option?: string; cells: (string | number)[] }[];
  /** The column by which the Summary groups projects. */
  groupBy?: string;
}

/** Everything that decides which plans are feasible and which is best. */
export interface Portfolio {
  horizon: number;
  /** The first period that is still to be planned, if not 1. It says why nothing can start earlier, and changes no plan itself. */
  planFrom?: number;
  calendar: Calendar;
  discounting: Discounting;
  benefitsBy: "finish" | "start";
  objectives: Objective[];
  /** One for each objective, adding up to 1. */
  weights: number[];
  compensation: number;
  /** How three-point estimates became the figures planned with. */
  estimate: { kind: EstimateKind; optimism: number; confidence: number };
  /** `after` links have no circle. */
  projects: Project[];
  resources: Resource[];
  rules: Rule[];
  people: Person[];
  /** Added to the figure of `Most X` or `Least X`, by X. */
  constants?: Record<string, number>;
  presentation?: Presentation;
  places?: Places<"horizon" | "objective">;
}
