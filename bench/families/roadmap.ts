import { between, codes, settings, sum, times, type Family } from "./draws";

const DISCOUNT_FACTORS = [1, 0.8, 0.64, 0.51, 0.41];
/** Low, medium and high connectivity. */
const LINKS_PER_PROJECT = [0.5, 1, 2];

/** Paper D's section 7.1: five years, with seven years' work for the scarcest resource. It gives no values or demands. */
export const roadmap: Family = {
  about: "paper D: a five-year roadmap with dependencies",
  sizes: [20, 40, 60, 80],
  generate(random, size, variant) {
    const [projects, resources] = [
      codes("P", size),
      codes("R", 1 + ((variant + Math.floor(variant / 3)) % 3)),
    ];
    const chance = (2 * LINKS_PER_PROJECT[variant % 3]) / size;
    const demands = resources.map(() => times(size, () => between(random, 1, 50)));
    const yearsOfWork = (r: number): number => (r === 0 ? 7 : between(random, 5, 7));
    return {
      Periods: [["Period", "Discount factor"], ...DISCOUNT_FACTORS.map((factor, t) => [t + 1, factor])],
      Settings: settings({ Period: "year" }),
      Projects: [
        ["Project", "Benefit", "After", ...resources],
        ...projects.map((id, p) => [
          id,
          between(random, 5, 50),
          projects
            .slice(0, p)
            .flatMap((earlier) => (random() < chance ? [`${earlier} FF`] : []))
            .join(", "),
          ...demands.map((each) => each[p]),
        ]),
      ],
      Resources: [
        ["Resource", "Type", "Capacity"],
        ...resources.map((id, r) => [id, "carry over", Math.ceil(sum(demands[r]) / yearsOfWork(r))]),
      ],
    };
  },
};
