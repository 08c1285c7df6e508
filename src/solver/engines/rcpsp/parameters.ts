// The tuning of the searches for task networks. None of it bears on whether a plan is feasible or a bound holds.

/** The first plan. */
export const CONSTRUCTION = {
  /** The parts of the scarcest supply that first selections fill, for as long as each is better than the last. */
  fills: [0.9, 0.95, 0.98, 1],
  /** How often projects that overrun may be dropped from one selection. */
  maxTrims: 8,
};

/** Temperatures and penalties are counted in what a typical move changes the score by. */
export const ANNEALING = {
  /** At the start and the end of each cycle. */
  firstTemperature: 0.3,
  lastTemperature: 0.004,
  /** For a period of overrun. */
  penalty: { min: 0.003, max: 300 },
  /** By how many powers of e the penalty would move in a whole cycle, if it moved one way. */
  penaltySwing: 60,
  /** The last part of a cycle goes back to the best feasible solution and refines it. */
  refiningFrom: 0.85,
  /** The length of the first cycle, and the most that doubling takes it to. */
  movesPerTask: { first: 30, max: 3000 },
  /** Justification undoes delays, so it is used less where they may pay. */
  justifyChance: { withDelays: 0.4, otherwise: 0.8 },
  /** How many moves are tried to learn what is typical. */
  calibrationMoves: 40,
  /** How many draws a move makes in search of a task or project that it can change. */
  maxPicks: 12,
};

/** The genetic algorithm for the least finish. */
export const EVOLUTION = {
  /** A small first population gives a quick answer, and shows how many children the budget will allow. */
  first: { size: 20, share: 0.02 },
  /** A later population has this many members for the square root of the children that it will have, and at most so many. */
  size: { perRoot: 0.55, most: 600 },
  /** A population of a small network has nothing more to give after this many children for each pair of tasks. */
  childrenPerPair: 15,
  /** At first, members must differ by this part of the schedule's length for each task. It shrinks to nothing. */
  firstSpacing: 0.04,
  /** Two members count as apart once the tasks compared so far differ by this many times the spacing. */
  clearlyApart: 3,
  /** What the mean time of a schedule's work counts for, beside its finish. */
  earliness: 0.1,
  /** Some schedules cannot come out of justification, so a few children go without. */
  justifyChance: 0.95,
  /** How often a child takes a mean of its parents' starts, instead of a stretch from the father. */
  blendChance: 0.2,
  /** A stretch covers between these parts of the father's schedule, and is the busiest of a few. */
  stretch: { least: 0.1, most: 0.6, tries: 3 },
  /** The chance of moving tasks in the list, and how many at most. */
  shift: { chance: 0.9, most: 5 },
  /** The chance of changing a task's mode and crew, and then of changing another's. */
  choiceChance: 0.6,
};

/** Constraint-weighting local search. */
export const WEIGHTING = {
  /** The use of each resource for which weights are stated. They are scaled to the real one. */
  typicalDemand: 5.5,
  /** Of an overloaded slot, a broken link and an overspent total. */
  minWeight: { slot: 64, link: 200, total: 100 },
  /** The most that is added at random to the cost of a start, to break ties. */
  noise: 16,
};

/** Constraint weighting for the least finish. */
export const SQUEEZING = {
  /** How weights move after each sweep. */
  weightUpdate: { slotRise: 120, linkRise: 300, totalRise: 70, sink: 1600 },
  /** How often a true schedule is built and scored. */
  sweepsPerDecoding: 30,
  /** How many sweeps one finish is given before the search starts over, and how that grows each time. */
  patience: { first: 3000, growth: 1.3 },
  /** A fresh start allows this much more than the best finish. */
  loosening: 1.1,
};

/** Constraint weighting for NPV. A problem is `hasty` where finishing sooner pays. */
export const PACKING = {
  /** How many sweeps a trial gets at first, and how that grows with each trial that brings nothing. */
  effort: { hasty: { first: 300, growth: 1.15 }, plain: { first: 600, growth: 1.1 } },
  /** For each try at sooner finishes for the best plan. */
  refiningSweeps: 4000,
  /** Constraint weighting seldom changes the order of projects, so where that matters annealing goes first. */
  annealingShare: 0.2,
  /** How much more than the best plan a proposal should be worth, in typical projects. */
  stride: { first: 0.3, least: 0.02, growth: 1.3, shrinkage: 3 },
  /** Where worth hangs on finishes it is a guess, good to about this part. */
  doubt: 0.01,
  /** What a proposal costs, in evaluations. */
  proposalCost: 20,
  /** Weights move slowly, so that they settle at levels that the pull can be held against. */
  hastyWeightUpdate: { slotRise: 20, linkRise: 50, totalRise: 20, sink: 400 },
  /** Where only fitting matters. */
  plainWeightUpdate: { slotRise: 24, linkRise: 100, totalRise: 25, sink: 1200 },
  /** The pull on a typical project's end at the start and the end of a trial. */
  pull: { hardest: 12, gentlest: 2 },
  /** How often a true schedule is built and scored. */
  sweepsPerDecoding: 20,
  /** From this far into a trial, the ends only slip later, so a selection that is behind the best plan stays behind. */
  givingUpFrom: 0.4,
  /** A selection that overruns by no more than this part of the horizon is given a second, longer try. */
  nearMiss: 0.04,
  /** The chance that a trial queues the projects afresh, and how far luck then moves their claims. */
  reorder: { chance: 0.5, luck: 0.15 },
  /** Resources are seldom used more fully than this over the whole horizon. */
  usualFill: 0.85,
};

/** The knapsack search that proposes selections for packing. */
export const SHORTLIST = {
  /** How far a project's size is shaken for each proposal. */
  shake: 0.01,
  /** How much a failed trial may add to that size. */
  blame: 0.02,
  /** A selection that is worth much more for a little more load is the better use of a trial. */
  maxAppetite: 0.7,
  /** For each proposal. */
  moves: { perProject: 200, most: 40_000 },
  /** In typical projects' sizes. */
  temperature: 0.15,
};

/** Annealing of the order of tasks, for the least finish. */
export const SEQUENCING = {
  /** It beats evolution where there are this many tasks for the square of the number that run at once. */
  minTasksPerSquare: 25,
  /** In typical durations. */
  temperature: { first: 0.07, last: 0.025 },
  /** The chances are in 256ths: of taking several tasks along, and of a swap. */
  moves: { maxDistance: 60, maxBlock: 5, blockChance: 64, swapChance: 110 },
  /** So many steps for each task count as one evaluation. A step places a task, or looks at eight. */
  stepsPerTask: 4,
  evaluationsPerDecoding: 8,
};

/** Nanoseconds of one core, fitted to 60 networks of 15 to 3,000 tasks on the machine in docs/developers/benchmarks.md. */
export const PACE = {
  overhead: { evaluation: 400, project: 55, anyTask: 3 },
  /** For each task in the plan: in a sweep of constraint weighting with its share of decoding, and in a child of evolution. */
  sweep: { task: 12, resource: 4, period: 5.5, mode: 25, floats: 40 },
  child: { task: 65, resource: 5, link: 1.2, floats: 18, sorting: 110 },
  /** For each task in the plan and checkpoint of a budget. */
  checkpoint: 3,
  general: { task: 400, demandPeriod: 10, slot: 1, budgetSlot: 8 },
  /** The steps of `Roster.effort` that an evaluation covers for each task, and what one takes. */
  crews: { task: 400, person: 12, step: 2 },
  /** Of all tasks, the fewest that a plan for NPV is taken to have. */
  leastShare: 0.1,
};
