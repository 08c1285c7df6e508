// Each paper's main comparison, rerun on its own kind of case.
import { rpdDifference, type Comparison } from "../src/analysis/compare/compare";
import { clearSign } from "../src/analysis/compare/statistics";
import type { Contender } from "../src/analysis/compare/trials";
import { meanInWords } from "../src/report/compare-wording";
import type { FamilyName } from "./families";

export interface Ranking {
  family: FamilyName;
  /** Sized to take under a minute on two cores. */
  cases: number;
  seconds: number;
  contenders: Contender[];
  /** What the paper found. */
  claims: [better: string, worse: string][];
}

const plain = (...names: string[]): Contender[] => names.map((name) => ({ name, algorithm: name }));

export const RANKINGS: Record<string, Ranking> = {
  A: {
    family: "tasks",
    cases: 16,
    seconds: 2,
    contenders: plain("ica", "ga", "sa"),
    claims: [
      ["ica", "ga"],
      ["ica", "sa"],
      ["ga", "sa"],
    ],
  },
  B: {
    family: "npv",
    cases: 24,
    seconds: 2,
    contenders: plain("ga-nested", "sa-swap"),
    claims: [["ga-nested", "sa-swap"]],
  },
  C: {
    family: "front",
    cases: 24,
    seconds: 1.25,
    contenders: plain("mpaco", "nsga2", "moss"),
    claims: [
      ["mpaco", "nsga2"],
      ["mpaco", "moss"],
      ["nsga2", "moss"],
    ],
  },
  D: {
    family: "roadmap",
    cases: 36,
    seconds: 0.65,
    contenders: ["mixed", "oriented", "major", "minor"].map((name) => ({
      name,
      algorithm: "clonalg",
      parameters: { "clonalg mutation": name },
    })),
    claims: [
      ["mixed", "oriented"],
      ["mixed", "major"],
      ["mixed", "minor"],
    ],
  },
  E: {
    family: "finish",
    cases: 48,
    seconds: 0.5,
    contenders: [
      ...plain("saica"),
      { name: "plain ICA", algorithm: "saica", parameters: { "saica adaptive": "no" } },
      ...plain("bco", "de"),
    ],
    claims: [
      ["saica", "plain ICA"],
      ["saica", "bco"],
      ["saica", "de"],
    ],
  },
};

/** A claim holds, or is reversed, only where the whole interval of the paired difference says so. */
export function claimLines({ claims }: Ranking, { trials }: Comparison): string[] {
  const leads = claims.map(([better, worse]) => rpdDifference(trials, worse, better));
  const signs = leads.map(clearSign);
  const verdict = signs.includes(-1)
    ? "does not hold here"
    : signs.includes(0)
      ? "is neither confirmed nor refuted by these runs"
      : "holds here";
  return [
    ...claims.map(([better, worse], i) => {
      const finding = ["reversed", "cannot be told apart", "holds"][signs[i] + 1];
      return `${better} ahead of ${worse}: by ${meanInWords(leads[i]?.mean, leads[i]?.interval, 2)} points of RPD; ${finding}.`;
    }),
    `The paper's ranking ${verdict}.`,
  ];
}
