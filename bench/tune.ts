import type { Case, Contender, Terms } from "../src/analysis/compare/trials";
import { comparisonLines } from "../src/cli/compare-lines";
import { tableLines } from "../src/cli/output";
import { InputError } from "../src/model/problem";
import { rowNotes } from "../src/report/compare-wording";
import { figureInWords } from "../src/report/wording";
import type { FamilyName } from "./families";
import type { Race } from "./lanes";
import { designFor, effectsOf, largerIsBetter, smallerIsBetter, type Effect, type Factor } from "./taguchi";

/** Paper B's Tables 1 and 2, and paper C's Table 10. Paper A tries four levels, of which an array holds three. */
export const CALIBRATIONS: Record<string, { family: FamilyName; factors: Record<string, Factor["levels"]> }> =
  {
    ica: { family: "tasks", factors: { population: [40, 70, 100] } },
    ga: { family: "tasks", factors: { population: [20, 40, 70] } },
    sa: { family: "tasks", factors: { cooling: [0.85, 0.9, 0.95] } },
    "sa-swap": {
      family: "npv",
      factors: {
        "start temperature": [500, 1000],
        "final temperature": [100, 300],
        cooling: [0.95, 0.98],
        "moves per task": [1, 2],
      },
    },
    "ga-nested": {
      family: "npv",
      factors: {
        population: [50, 100],
        crossover: [0.6, 0.8],
        mutation: [0.2, 0.3],
        "generations per task": [2, 4],
      },
    },
    mpaco: {
      family: "front",
      factors: {
        evaporation: [0.6, 0.7],
        alpha: [1, 2, 3],
        beta: [2, 3, 4],
        "elite deposit": [0.7, 0.8, 0.9],
        ants: [10, 20, 30],
        "colony deposit": [0.3, 0.2, 0.1],
        move: [0.7, 0.8, 0.9],
        mutation: [0.1, 0.15, 0.2],
      },
    },
  };

/** A run without a plan counts as this far from the best. */
const NO_PLAN = { rpd: 100, value: 0.001 };

const decibels = (ratio: number): string => figureInWords(ratio, 3);

function effectLines(effects: readonly Effect[]): string[] {
  const most = Math.max(...effects.map(({ levels }) => levels.length));
  const slots = [...Array(most).keys()];
  return tableLines(
    [
      ["Factor", ...slots.map((level) => `Level ${level + 1}: S/N`), "Delta", "Rank", "Best level"],
      ...effects.map(({ name, levels, ratios, delta, best }) => [
        name,
        ...slots.map((level) =>
          level < levels.length ? `${levels[level]}: ${decibels(ratios[level])}` : "",
        ),
        decibels(delta),
        String(1 + effects.filter((other) => other.delta > delta).length),
        delta > 0 ? String(best) : "any",
      ]),
    ],
    [...Array(most + 4).keys()].slice(1),
  );
}

/** Runs the array's trials, then the best levels against the present settings on seeds that the trials did not use. */
export async function tune(
  race: Race,
  algorithm: string,
  factors: readonly Factor[],
  cases: readonly Case[],
  terms: Omit<Terms, "contenders">,
): Promise<string[]> {
  const design = designFor(factors);
  const contender = (name: string, values: readonly (number | string)[]): Contender => ({
    name,
    algorithm,
    parameters: Object.fromEntries(values.map((value, f) => [`${algorithm} ${factors[f].name}`, value])),
  });
  const settings = design.trials.map((levels) => levels.map((level, f) => factors[f].levels[level]));
  // With few factors an array repeats itself, and the same seeds would only give the same answers.
  const contenders = new Map(settings.map((values) => [values.join(), contender(values.join(), values)]));
  const comparison = await race(cases, { ...terms, contenders: [...contenders.values()] });
  const refused = comparison.trials.find(({ reason }) => reason !== undefined);
  if (refused) throw new InputError(`${algorithm} could not run on ${refused.case.name}. ${refused.reason}`);

  const fronts = comparison.rows[0].measure === "Hypervolume";
  const ratios = settings.map((values) => {
    const scores = comparison.trials
      .filter((each) => each.contender === values.join())
      .map(({ score }) => score ?? NO_PLAN);
    return fronts
      ? largerIsBetter(scores.map(({ value }) => value))
      : smallerIsBetter(scores.map(({ rpd }) => rpd));
  });
  const effects = effectsOf(factors, design, ratios);
  const check = await race(cases, {
    ...terms,
    seed: terms.seed + terms.runs,
    contenders: [
      contender(
        "tuned",
        effects.map(({ best }) => best),
      ),
      contender("untuned", []),
    ],
  });
  const header = ["Trial", ...factors.map(({ name }) => name), "S/N"];
  return [
    `${design.array} for ${algorithm}. S/N is the signal-to-noise ratio of ${fronts ? "hypervolume" : "RPD"}, in dB; more is better.`,
    "",
    ...tableLines(
      [header, ...settings.map((values, t) => [String(t + 1), ...values.map(String), decibels(ratios[t])])],
      [...header.keys()],
    ),
    ...rowNotes(comparison),
    "",
    ...effectLines(effects),
    "",
    "The best levels against the present settings, on new seeds:",
    "",
    ...comparisonLines(check),
  ];
}
