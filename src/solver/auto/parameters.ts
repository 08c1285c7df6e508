// The tuning of `auto`.

/** How a budget is sized and divided for task networks. */
export const NETWORKS = {
  /** HiGHS usually proves a model of up to this many entries within a second or two. */
  smallModel: 1500,
  /** Up to this size it sometimes does, which is worth part of one worker's time. */
  middlingModel: 6000,
  /** Of the budget, for the bound and a first plan. */
  firstShare: 0.02,
  /** What the default budget is sized to. */
  secondsPerStream: 3.3,
  /** Each takes its part of what is left of the budget. */
  packingRounds: [
    { part: 0.35, refines: false },
    { part: 0.6, refines: false },
    { part: 1, refines: true },
  ],
};

/** The trial of whole projects as patterns, beside a search of tasks. */
export const PATTERN_TRIAL = {
  /** Of the budget; and the same where HiGHS is likely to have a proof soon. */
  share: 0.14,
  shareIfSmall: 0.015,
  /** With more tasks than this in the average project, patterns are not tried. */
  maxTasks: 8,
  /** With so many projects for each of those tasks, they open alone. */
  projectsPerTask: 25,
  /** Where so few hold every plan, they have all the rest, as their tree is the likeliest proof. */
  fewPatterns: 2000,
  /** Patterns go on if their plan is within this share of the best, and lead clearly if it is that near the bound too. */
  closeBehind: 0.01,
  nearBound: 0.025,
  /** The part of the rest that they then have. */
  closePart: 0.45,
  clearPart: 0.9,
};

/** The same, for problems beyond classic selection and scheduling. */
export const GENERAL = {
  /** Where only HiGHS can finish the job, it is tried on a model of up to this many entries. */
  largeModel: 150_000,
  /** Of the search of a task network: where the first local search ends, and the search of the surrogate. */
  openingShare: 0.15,
  packedShare: 0.8,
  /** Of the budget, for finding the best amounts beside the plan's choices. */
  amountsShare: 0.15,
  /** Of the budget, kept for the NPV of plans that tie on `Most X` or `Least X`. */
  tieBreakShare: 0.12,
  /** How many tasks one stream of the local search places in about four seconds. */
  tasksPerStream: 1.2e6,
  /** What a move costs besides its tasks, in tasks. */
  overhead: 3,
};
