import type { Resource, Rule } from "../model/portfolio";

/** Made once where the project is selected, whatever its amount. It has no date, so only a `total` account takes it. */
export interface ProjectPosting {
  project: number;
  amount: number;
}

/** Made for each unit where a task is done in the mode, and dated from its start. */
export type ModePosting =
  /** In each period worked; to a `total` account, once. */
  | { mode: number; amount: number }
  /** One amount for each of the first periods worked. */
  | { mode: number; profile: readonly number[] };

/** A signed amount. An account has only one kind, and at most one for each mode. */
export type Posting = ProjectPosting | ModePosting;

/** What the user typed to make an account, so that a message can name it. */
export type Source =
  | { kind: "resource"; resource: Resource }
  | { kind: "rule"; rule: Rule }
  | { kind: "requires" | "excludes" | "options" | "skills" };

/** A linear rule: the sum of what a plan posts must lie between `min` and `max`. */
export interface Account {
  source: Source;
  /** What is limited: the postings in each period, those up to each period, or all of them. */
  shape: "period" | "running" | "total";
  /** One figure for each period, or just one for a `total`. Where there is no limit, they are infinite. */
  min: Float64Array;
  max: Float64Array;
  postings: Posting[];
  /** What a `running` sum is multiplied by from one period to the next; 1 where absent. */
  growth?: number;
  /** Where a `running` sum begins, if it leaves out earlier periods or has limits in only some. */
  firstSlot?: number;
  /** Makes the postings, all negative, that one unit of a project has for finishing at a time. */
  income?(project: number, finish: number, post: (slot: number, amount: number) => void): void;
}

export function totalAccount(source: Source, min: number, max: number, postings: Posting[]): Account {
  return { source, shape: "total", min: Float64Array.of(min), max: Float64Array.of(max), postings };
}

/** One of a project's `options` is selected only with one of `needed`. */
export function requirement(source: Source, options: number[], needed: number[]): Account {
  return totalAccount(source, -Infinity, 0, [
    ...options.map((project) => ({ project, amount: 1 })),
    ...needed.map((project) => ({ project, amount: -1 })),
  ]);
}

/** The projects on either side of a `requirement`. */
export function sidesOf({ postings }: Account): { needing: number[]; needed: number[] } {
  const side = (sign: number): number[] =>
    (postings as ProjectPosting[]).filter(({ amount }) => amount === sign).map(({ project }) => project);
  return { needing: side(1), needed: side(-1) };
}

/** From `min` to `max` of the projects are selected. */
export function cardinality(source: Source, min: number, max: number, projects: number[]): Account {
  const postings = projects.map((project) => ({ project, amount: 1 }));
  return totalAccount(source, min, max, postings);
}

/** What each period adds to the most that may be posted in all. */
export function grantsOf({ shape, max }: Account): Float64Array {
  return shape === "running" ? max.map((most, slot) => most - (slot > 0 ? max[slot - 1] : 0)) : max;
}

/** The most that may be posted over the whole horizon. */
export function supplyOf({ shape, max }: Account): number {
  return shape === "period" ? max.reduce((sum, most) => sum + most, 0) : max[max.length - 1];
}

/** Whether the account's load counts towards Variation. */
export function isLevelled({ shape, source }: Account): boolean {
  return shape === "period" && source.kind === "resource";
}

/** Whether a plan may post too little. */
export function hasFloor({ min, max }: Account): boolean {
  return min.some((least) => least > -Infinity) || max.some((most) => most < 0);
}

/** Whether an account counts projects, and so takes no notice of their amounts. */
export function countsProjects({ postings }: Account): boolean {
  return postings.length > 0 && "project" in postings[0];
}

/** The share of one period's sum that is carried into the next. */
export function carryOf({ shape, growth = 1 }: Account): number {
  return shape === "running" ? growth : 0;
}

export function isInflow(posting: Posting): boolean {
  return "profile" in posting ? posting.profile.some((amount) => amount < 0) : posting.amount < 0;
}
