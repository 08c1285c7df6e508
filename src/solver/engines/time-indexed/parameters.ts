// The tuning of the time-indexed engine. None of it bears on whether a plan is feasible or a bound holds.

/** How a budget is divided. Work is counted in evaluations. */
export const STAGES = {
  /** About four seconds of two cores. */
  defaultEvaluations: 10e6,
  /** So few projects are often proven before a second worker would have started. */
  fewProjects: 80,
  /** The most of the budget that the multipliers may take. */
  relaxationShare: 0.5,
  /** For each project, in the first cycle, and the most for that cycle in all. */
  quickCycle: 600,
  maxQuickCycle: 250_000,
  /** For each project, in the later ones. */
  fullCycle: 8000,
  /** Where there are few projects: for a first try at a proof, and the cycles that each stream then runs before the next. */
  quickProof: 400_000,
  /** That try has a share of the budget that falls in proportion beyond so many projects. */
  quickProofProjects: 12,
  cyclesBeforeProof: 2,
  beforeProofShare: 0.2,
  /** Of its stream, which is halved where there is no other. */
  proofShare: 0.9,
  /** Of a trial beside another search, the most for the multipliers. */
  trialRelaxation: 0.6,
  /** Of what is then left. The rest goes to large-neighbourhood search of the best plan. */
  cyclesShare: 0.87,
  /** What a work budget keeps in hand for a last step, and how much more for each project. */
  reserve: 400,
  reservePerProject: 15,
  /** Of a cycle. The rest goes to large-neighbourhood search. */
  annealingShare: 0.7,
};

/** Which ways to do a project are patterns. */
export const PATTERNS = {
  /** Up to this many whole amounts each have their own. */
  maxAmounts: 10,
  /** Any other range is cut into this many steps. */
  sampledSteps: 4,
  /** Where the rows have no simple structure, every way is a pattern if that takes about this many entries at most. */
  listedEntries: 1.5e6,
  /** What a pattern costs besides its entries, in entries. */
  overhead: 10,
  /** The ways of a project with more tasks are never listed. */
  maxTasksListed: 12,
  /** Otherwise the pools may have this many entries in all, and this many patterns each. */
  poolEntries: 1.5e6,
  maxPool: 200,
  /** A project of one task is listed all the same, up to so many times that. */
  singleTaskAllowance: 4,
  /** With room for fewer, or more modes × periods than this to price, the engine does not take the problem. */
  minPool: 4,
  maxStates: 2e6,
  /** The share of a pool that is filled before column generation. */
  seededShare: 0.2,
};

/** Column generation. Values are shares of a project's typical value. */
export const PRICING = {
  /** Message passing stops after so many passes, or when one gains less than this. */
  maxPasses: 12,
  slight: 1e-3,
  /** At which ways are drawn. One that is more than so many temperatures behind its project's best is of no use. */
  temperature: 0.02,
  reach: 5,
  /** Draws that bring nothing new before a project is left. */
  patience: 4,
};

/** The greedy first plan, and repair. */
export const CONSTRUCTION = {
  /** A pass tries about so many starts in all, and at least a few for each project. */
  startsTried: 5000,
  minStartsTried: 3,
  /** How far chance may raise a project's priority. */
  luck: 0.05,
  /** In each pass, a typical overload costs this many times a typical project's value. */
  penalties: [1, 10, 100, 1e4, 1e6],
};

/** The search for Lagrange multipliers. */
export const RELAXATION = {
  /** Temperatures of the smoothing, as shares of a project's typical value. */
  temperatures: [0.08, 0.02, 0.005, 0.0015],
  /** The same where there is a pool, which is added to after each stage but the last. */
  pooledTemperatures: [0.08, 0.04, 0.02, 0.01, 0.005, 0.0015],
  /** At each temperature. */
  maxSteps: 60,
  /** A stage ends when its last few steps together gain less than this share of its temperature. */
  settled: 0.02,
  fewSteps: 5,
  /** How much stiffer an implication's multiplier is taken to be than that of a row with one unit on it. */
  implicationStiffness: 4,
};

/** Simulated annealing. */
export const ANNEALING = {
  /** The heat follows the gap for each row that has a multiplier, between two shares of a typical value. */
  heatPerGap: 0.4,
  minHeat: 0.007,
  maxHeat: 0.015,
  /** In units of the heat. */
  firstTemperature: 1,
  lastTemperature: 0.2,
  /** The reduced cost, in the same unit, at which a pattern is drawn 1/e as often as one with none. */
  reach: 2,
  /** Penalties are adjusted after each batch of draws. */
  batch: 100,
  /** How many projects one move may push out of the way. */
  maxEvictions: 1,
  /** How many are weighed for each eviction, and how many draws may go to finding each. */
  neighboursTried: 3,
  looksPerNeighbour: 8,
  /** A move that loses more than this share of a typical value is not worth evictions. */
  hope: 1,
  /** How often the loads are added up afresh. */
  batchesPerRecount: 256,
};

/** Which patterns annealing draws. */
export const CORE = {
  /** The length of the table that is drawn from. */
  drawsPerPattern: 4,
  /** The share of the draws that go to all patterns alike, so that none is out of reach. */
  blind: 0.03,
  /** Patterns in the core. */
  maxPerProject: 20,
  /** A pattern is in the core if its reduced cost is within so many times the reach. */
  reaches: 3,
};

/** What annealing pays for overloading a row, on top of its multiplier. */
export const PENALTIES = {
  /** Weights are shares of a typical project's value, for a typical use of the row. */
  firstWeight: 0.01,
  slope: 1,
  step: 0.15,
  weight: { min: 0.001, max: 1e6 },
  /** Of an overloaded row's weight, after each batch. */
  rise: 0.25,
  /** However short the run, the logarithm of a weight can rise by this much over it. */
  wholeRise: 100,
  /** A row's weight falls this many times as fast as it rises, which sets how often it is overloaded. */
  firstOverloads: 20,
  lastOverloads: 2.5,
  maxLeniency: 1,
  /** From here on, a run that has not been feasible for a while lets no penalty fall. */
  lastCall: 0.75,
  /** That while, as a share of the run. */
  patience: 0.05,
};

/** Tabu search for knapsacks. */
export const TABU = {
  /** How many projects it exchanges: the least, how many more for each row with a multiplier, and the most. */
  minCore: 40,
  corePerRow: 1.5,
  maxCore: 120,
  /** A unit of value short of the target counts as this many units of weighted overload. */
  shortfall: 2,
  /** Steps without a gain before a restart. */
  patience: 1000,
};

/** Large-neighbourhood search. */
export const LNS = {
  /** Evaluations for each tree. */
  effort: 15_000,
  /** How many patterns a neighbourhood opens. */
  firstSize: 40,
  maxSize: 400,
  /** Patterns that may ever be opened, beyond one for each project. */
  maxCandidates: 3000,
  /** Reduced costs below this share of a project's typical value count as much the same. */
  slight: 0.01,
};

/** Branch and bound. */
export const TREE = {
  /** The most cells that the tableaus from the root to a node may hold. */
  maxCells: 5e6,
  /** Whether to do a project at all settles more than when to, so such a cut is favoured by this factor. */
  selectionFavour: 4,
  /** The usual loss counts as this many observations of each pattern's. */
  prior: 0.3,
  /** A dense tableau is too slow for more columns than this. */
  maxColumns: 1000,
};

/** How a proof lowers its aspiration level. */
export const ASPIRATION = {
  /** As a share of a project's typical value. A later step is at most as long as all before it. */
  firstStep: 0.1,
  /** A tree that takes fewer evaluations says nothing of the next. */
  leastWork: 3000,
  /** Each tree should take this many times the work of the last, and is not begun without room for the second figure. */
  growth: 4,
  leastGrowth: 1.3,
  /** Within so many steps of the incumbent, it goes all the way. */
  lastSteps: 1.6,
  /** It goes on while the whole proof seems to need at most this many times the budget, as the growth slackens. */
  hope: 4,
  /** Otherwise it may use this share of its sub-budget. */
  trial: 0.1,
};
