// Sentences about a comparison, shared by its sheet, the pane, the command line and the benchmark.
import type { Comparison } from "../analysis/compare/compare";
import type { Row } from "../analysis/compare/rows";
import { clearSign, CONFIDENCE, type Mean } from "../analysis/compare/statistics";
import { listed } from "../tables/cells/text";
import { counted, figureInWords } from "./wording";

const SURE = `${100 * CONFIDENCE}%`;
const NO_FIGURE = "–";
export const STOPPED_TOO_SOON =
  "Stopped before every algorithm had run once, so there is nothing to compare.";

/** Half the width of an interval. */
export function marginOf(interval: Mean["interval"] | undefined): number | null {
  return interval ? (interval[1] - interval[0]) / 2 : null;
}

/** `1.25 ± 0.31`. */
export function meanInWords(
  mean: number | null | undefined,
  interval: Mean["interval"] | undefined,
  decimals: number,
): string {
  if (mean === null || mean === undefined) return NO_FIGURE;
  const margin = marginOf(interval);
  return figureInWords(mean, decimals) + (margin === null ? "" : ` ± ${figureInWords(margin, decimals)}`);
}

export function hitsInWords({ hits, runs }: Row): string {
  return runs > 0 ? `${hits} of ${runs}` : NO_FIGURE;
}

export function termsInWords({ terms, cases, trials, stopped }: Comparison): string {
  const { seconds, evaluations } = terms.limit;
  const limits = [
    ...(seconds === undefined ? [] : [`${seconds} s`]),
    ...(evaluations === undefined ? [] : [counted(evaluations, "evaluation")]),
  ];
  const last = trials.reduce((most, { seed }) => Math.max(most, seed), terms.seed);
  const seeds = last > terms.seed ? `seeds ${terms.seed} to ${last}` : `seed ${last}`;
  const runs = `${counted(trials.length / terms.contenders.length, "run")} of ${limits.join(" or ")}`;
  const where = cases.length > 1 ? ` over ${cases.length} portfolios` : "";
  return `${stopped ? "Stopped early. " : ""}Each algorithm had ${runs}${where}, with ${seeds}.`;
}

/** Says no more than the runs show. */
export function verdictInWords({ rows }: Comparison): string {
  const [first, ...others] = rows.filter(({ solved }) => solved > 0);
  if (!first) return "No algorithm found a plan.";
  if (others.length === 0) return `Only ${first.algorithm} found a plan.`;
  const names = (some: readonly Row[]): string => listed(some.map(({ algorithm }) => algorithm));
  const fewer = others.filter(({ solved }) => solved < first.solved);
  const rivals = others.filter(({ solved }) => solved === first.solved);
  const level = rivals.filter(({ behind }) => behind?.mean === 0 && !marginOf(behind.interval));
  const beaten = rivals.filter(({ behind }) => clearSign(behind) > 0);
  const close = rivals.filter((row) => !level.includes(row) && !beaten.includes(row));
  const it = level.length > 0 ? "them" : "it";
  return [
    level.length > 0 ? `${names([first, ...level])} did equally well.` : `${first.algorithm} did best.`,
    beaten.length > 0 && `At ${SURE} confidence, ${names(beaten)} did worse.`,
    close.length > 0 && `The runs are too few to tell ${it} from ${names(close)}.`,
    fewer.length > 0 && `${names(fewer)} found a plan less often.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function rowNotes({ rows }: Comparison): string[] {
  return rows.flatMap(({ algorithm, notes }) =>
    notes.length > 0 ? [`${algorithm}: ${notes.join(" ")}`] : [],
  );
}

/** What the columns mean. */
export function keyInWords({ cases, rows, terms }: Comparison): string[] {
  const best = cases.some(({ best }) => best !== undefined)
    ? "best known value"
    : "best run of any algorithm";
  return [
    `RPD is the shortfall from the ${best}, in percent. Hits are the runs that matched it.`,
    `Spread is the standard deviation between seeds. ± gives the ${SURE} confidence interval of a mean.`,
    ...(rows.some((row) => "hypervolume" in row)
      ? [
          "Frontiers are ranked by hypervolume, where more is better. For epsilon and spacing, less is better.",
        ]
      : []),
    ...(terms.limit.evaluations === undefined
      ? []
      : ["An evaluation is more work in some algorithms than in others, so read the seconds too."]),
  ];
}
