import { shuffle, type Random } from "../../src/model/random";
import type { TableRows } from "../../src/tables/grid/source";
import { between, codes, settings, sum, times, type Family, type Row } from "./draws";

const EARNING_QUARTERS = 24;
const RESOURCES = [
  { id: "Capex", type: "carry over", use: [100, 900] },
  { id: "Engineers", type: "per period", use: [2, 20] },
  { id: "Analysts", type: "per period", use: [2, 20] },
];
/** The share of all the proposals' needs that can be met. */
const FUNDED = 0.4;
const PROJECTS_PER_RULE = 15;

/** Every part grows with the number of projects, so that sizes can be compared. */
function capitalPlan(random: Random, size: number, horizon: number): TableRows {
  const ids = codes("P", size);
  const uses = ids.map(() => {
    const duration = between(random, 2, Math.floor(0.4 * horizon));
    return RESOURCES.map(({ use: [least, most] }) => {
      const usual = between(random, least, most);
      return times(duration, () => Math.ceil(usual * (0.6 + 0.8 * random())));
    });
  });
  const profiles = ids.flatMap((id, p): Row[] => {
    const [spend] = uses[p];
    const income = Math.round((sum(spend) * (1.3 + 1.2 * random())) / EARNING_QUARTERS);
    return [
      ...RESOURCES.map((resource, r) => [id, resource.id, ...uses[p][r]]),
      [id, "Cash flow", ...spend.map((amount) => -amount), ...times(EARNING_QUARTERS, () => income)],
    ];
  });
  const musts = Math.floor(size / 40);
  const projects = ids.map((id, p): Row => {
    if (p < Math.max(1, musts)) return [id, p < musts ? "must" : null];
    const sometimes = (chance: number, cell: string | number): Row[number] =>
      random() < chance ? cell : null;
    const earlier = (): string => ids[between(random, 0, p - 1)];
    return [
      ...[
        id,
        null,
        sometimes(0.25, between(random, 2, Math.floor(0.3 * horizon))),
        sometimes(0.15, between(random, Math.ceil(0.7 * horizon), horizon)),
      ],
      ...[sometimes(0.1, earlier()), sometimes(0.05, earlier())],
    ];
  });
  const optional = shuffle(random, ids.slice(musts));
  const rules = times(Math.floor(size / PROJECTS_PER_RULE), (i) => [
    "at most",
    optional.slice(3 * i, 3 * i + 3).join(", "),
    1,
  ]);
  return {
    Settings: settings({ Horizon: horizon, Period: "quarter", "Discount rate": 0.1 }),
    Projects: [["Project", "Status", "Earliest start", "Deadline", "After", "Requires"], ...projects],
    Profiles: [["Project", "Item", ...times(8 + EARNING_QUARTERS, (t) => t + 1)], ...profiles],
    Resources: [
      ["Resource", "Type", "Capacity"],
      ...RESOURCES.map(({ id, type, use: [, most] }, r) => [
        id,
        type,
        Math.ceil(Math.max(1.4 * most, (FUNDED * sum(uses.flatMap((use) => use[r]))) / horizon)),
      ]),
    ],
    ...(rules.length > 0 && { Rules: [["Rule", "Projects", "Value"], ...rules] }),
  };
}

export const capital: Family = {
  about: "capital plans by quarter, with spend and cash-flow profiles, teams and rules",
  sizes: [50, 200, 500, 2000],
  generate: (random, size) => capitalPlan(random, size, 20),
};

export const typical: Family = {
  about: "the same for three or four years, at the size that most teams have",
  sizes: [30, 40, 50, 60],
  variants: 2,
  generate: (random, size, variant) => capitalPlan(random, size, [12, 16][variant % 2]),
};
