import type { Random } from "../../src/model/random";
import type { TableRows } from "../../src/tables/grid/source";
import { capital } from "./capital";
import { between, codes, network, settings, sum, times, type Family, type Row } from "./draws";

const HORIZON = 20;
const TEAMS = ["Engineers", "Analysts", "Crews"];
const HOURS = 37.5;
/** The share of all the proposals' needs that can be met. */
const FUNDED = 0.4;

interface Work {
  task: string;
  mode?: string;
  duration: number;
  predecessors?: string;
  /** Capex, and then each team, in each period. */
  uses: number[];
}

/** A project's scale: most are small and a few are large. */
function scaleOf(random: Random): number {
  return 0.4 + 3 * random() * random() * random() + random();
}

function usesOf(random: Random, scale: number): number[] {
  const team = (): number => (random() < 0.6 ? Math.round(scale * between(random, 15, 70)) / 10 : 0);
  return [Math.round(scale * between(random, 60, 400)), ...TEAMS.map(team)];
}

function phases(random: Random, scale: number): Work[] {
  return ["Design", "Build", "Commission"].map((task, i, all) => ({
    task,
    duration: between(random, 1, i === 1 ? 5 : 2),
    predecessors: all[i - 1],
    uses: usesOf(random, i === 1 ? 1.5 * scale : 0.7 * scale),
  }));
}

/** Haste costs more in all, and a slow pace a little less. */
function modes(random: Random, scale: number): Work[] {
  const [usual, uses] = [between(random, 2, 6), usesOf(random, scale)];
  return (
    [
      ["usual", usual, 1],
      ["fast", Math.ceil(usual / 2), 1.15],
      ["slow", usual + 2, 0.95],
    ] as const
  ).map(([mode, duration, premium]) => ({
    task: "Build",
    mode,
    duration,
    uses: uses.map((use) => Math.round((10 * premium * use * usual) / duration) / 10),
  }));
}

/** Teams are counted in hours, and some tasks overlap the one before. */
function networkInHours(random: Random, scale: number): Work[] {
  return network(random, between(random, 4, 8), 0, [1, 3]).tasks.map(({ id, duration, predecessors }) => ({
    task: id,
    duration,
    predecessors: predecessors && random() < 0.2 ? `${predecessors} SS+1` : predecessors,
    uses: usesOf(random, scale / 2).map((use, r) => (r === 0 ? use : HOURS * use)),
  }));
}

function tablesOf(
  random: Random,
  size: number,
  workOf: (random: Random, scale: number) => Work[],
): TableRows {
  const ids = codes("P", size);
  const work = ids.map(() => workOf(random, scaleOf(random)));
  const needs = (rows: Work[], r: number): number =>
    sum(
      rows.filter(({ mode = "usual" }) => mode === "usual").map(({ duration, uses }) => duration * uses[r]),
    );
  const resources = ["Capex", ...TEAMS];
  return {
    Settings: settings({ Horizon: HORIZON, Period: "quarter", "Discount rate": 0.1 }),
    Projects: [
      ["Project", "Benefit"],
      ...ids.map((id, p) => [id, Math.round(needs(work[p], 0) * (1.1 + 1.2 * random()))]),
    ],
    Tasks: [
      ["Project", "Task", "Mode", "Duration", "Predecessors", ...resources],
      ...work.flatMap((rows, p) =>
        rows.map(({ task, mode, duration, predecessors, uses }): Row => [
          ...[ids[p], task, mode ?? null, duration, predecessors ?? null],
          ...uses,
        ]),
      ),
    ],
    Resources: [
      ["Resource", "Type", "Capacity", "Unit cost"],
      ...resources.map((id, r) => [
        id,
        r === 0 ? "carry over" : "per period",
        Math.ceil(
          Math.max((FUNDED * needs(work.flat(), r)) / HORIZON, ...work.flat().map(({ uses }) => uses[r])),
        ),
        r === 0 ? 1 : null,
      ]),
    ],
  };
}

/** A capital plan, and one small project with two tasks that need named people. */
function withPilot(random: Random, size: number): TableRows {
  const tables = capital.generate(random, size, 0);
  return {
    ...tables,
    Projects: [...tables.Projects!, ["Pilot"]],
    Tasks: [
      ["Project", "Task", "Duration", "Predecessors", "Cash flow", "Analysts", "Survey"],
      ["Pilot", "Study", 1, null, -20, 2, 1],
      ["Pilot", "Trial", 3, "Study", 400, 4, 2],
    ],
    People: [["Person", "Skill"], ...times(2, (i) => [`W${i + 1}`, "Survey"])],
  };
}

const SHAPES = [phases, modes, networkInHours];

export const mixed: Family = {
  about: "projects in phases, with several modes, as networks in hours, or as blocks beside one network",
  sizes: [60, 300],
  variants: SHAPES.length + 1,
  generate(random, size, variant) {
    const shape = SHAPES[variant % (SHAPES.length + 1)];
    return shape ? tablesOf(random, size, shape) : withPilot(random, size);
  },
};
