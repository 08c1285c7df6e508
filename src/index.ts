export {
  changesBetween,
  compare,
  measure,
  reasonsLeftOut,
  risk,
  scaled,
  score,
  sweep,
  sweepWithWorth,
  verify,
  why,
  worthOfMore,
  type CompareOptions,
} from "./library/analyses";
export {
  changesFromBaseline,
  changeTrade,
  putBack,
  revise,
  steered,
  worthByYear,
  type ReviseOptions,
} from "./library/meeting";
export { alternatives, pricesOfLeftOut, ranking, summary } from "./library/committee";
export type { ReadOptions, SummaryOptions } from "./library/options";
export { createNodeSolver, solve, type Options, type Solved } from "./library/solve";
export {
  check,
  keptPlan,
  read,
  savedScenarios,
  typedPlan,
  type Input,
  type Workbook,
} from "./library/workbook";
export { write, type Results, type ScenarioChanges } from "./library/write";
export { InputError, type Problem } from "./model/problem";
export { textOfLine } from "./model/question";

export type { BaselineChange } from "./analysis/baseline";
export type { ChangeTrade } from "./analysis/change-trade";
export type { Changes } from "./analysis/changes";
export type { Comparison } from "./analysis/compare/compare";
export type { AnalysisOptions } from "./analysis/inquiry";
export type { Alternatives, AlternativesOptions } from "./analysis/ranking/alternatives";
export type { Prices } from "./analysis/ranking/prices";
export type { Risk, RiskOptions } from "./analysis/risk/risk";
export type { Scenario } from "./analysis/scenarios";
export type { Score } from "./analysis/score";
export type { Steer } from "./analysis/steering";
export type { Ranking } from "./analysis/summary/ranking";
export type { PlanSummary } from "./analysis/summary/summary";
export type { Sweep, Worth } from "./analysis/sweep";
export type { Why } from "./analysis/why";
export type { WorthByYear } from "./analysis/worth-by-year";
export type * from "./model/plan";
export type * from "./model/portfolio";
export type { Answers, Question, Settled, SummaryLine } from "./model/question";
export type { Progress, RunSettings, Solve, SolveOptions } from "./model/run";
export type { Violation } from "./model/verify";
export type { CellChange, Request, Revision } from "./revise/revision";
export type { Reading } from "./tables/reading";
