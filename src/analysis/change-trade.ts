// How much of the gain from re-planning a few changes keep. A price on each change finds the plans on the
// convex hull of that trade, by dichotomic search: each next price is the slope between two plans that are known.
import { figureOf, senseOf } from "../model/objectives";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Solve } from "../model/run";
import { counted } from "../model/words";
import { changesFromBaseline, checkBaseline, remeasured } from "./baseline";
import { difference } from "./changes";
import { Inquiry, type AnalysisOptions } from "./inquiry";
import { figureName } from "./words";

const SOLVES = 8;

export interface TradePoint {
  /** How many projects are added, dropped or moved. */
  changes: number;
  /** The first objective's figure, before change costs. */
  value: number;
  /** Over the first point, and as a share of the last point's gain. */
  gain: number;
  share: number;
  /** The Change cost at which a solve gave it. Absent for the present plan. */
  changeCost?: number;
  isPresent: boolean;
  plan: Plan;
}

export interface ChangeTrade {
  /** What `value` is called. */
  figure: string;
  /** From the fewest changes to the most. Each but the present plan gains on all before it. */
  points: TradePoint[];
  /** `3 changes keep 99% of the gain that 18 would bring.` */
  verdict: string;
  /** True where every solve was proven best. */
  proven: boolean;
  notes: string[];
  stopped: boolean;
}

type Found = Pick<TradePoint, "changes" | "changeCost" | "plan"> & { worth: number };

/** Of equals, the first found stays. */
function efficient(found: Found[]): Found[] {
  const kept: Found[] = [];
  for (const each of found.toSorted((a, b) => a.changes - b.changes || difference(a.worth, b.worth)))
    if (kept.length === 0 || difference(kept.at(-1)!.worth, each.worth) > 0) kept.push(each);
  return kept;
}

/** Rounded down, so that 100% means all. */
const shareInWords = (share: number): string => `${Math.floor(100 * share + 1e-9)}%`;

function verdictOn(points: TradePoint[], proven: boolean): string {
  const [fewest, most] = [points[0], points.findLast(({ share }) => share === 1)!];
  const needed =
    fewest.changes === 0
      ? ""
      : `The approved plan no longer fits, and the nearest plan found makes ${counted(fewest.changes, "change")}. `;
  if (most.gain === 0)
    return `${needed}No ${needed && "further "}change ${proven ? "gains" : "was found that gains"} anything.`;
  const between = points.filter(({ share }) => share > 0 && share < 1);
  const told =
    between.find(({ isPresent }) => isPresent) ?? between.find(({ share }) => share >= 0.9) ?? between.at(-1);
  const gain = `${needed && "further "}gain`;
  if (!told) return `${needed}All of the ${gain} comes with ${counted(most.changes, "change")}.`;
  return `${needed}${counted(told.changes, "change")} keep${told.changes === 1 ? "s" : ""} ${shareInWords(told.share)} of the ${gain} that ${most.changes} would bring.`;
}

export async function changeTrade(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  options: AnalysisOptions = {},
): Promise<ChangeTrade> {
  checkBaseline(portfolio);
  if (!hasSchedule(present)) throw new InputError("There is no plan to compare with the approved one.");
  const [objective] = portfolio.objectives;
  const foundOf = (plan: Plan, changeCost?: number): Found => ({
    changes: changesFromBaseline(portfolio, plan).length,
    worth: senseOf(objective) * figureOf(objective, plan),
    changeCost,
    plan,
  });
  const inquiry = new Inquiry(solve, options, SOLVES);
  const found = [foundOf(present)];
  const asked = new Set<number>();
  const statuses = new Set<Plan["status"]>();
  const ask = async (changeCost: number, from: Plan): Promise<void> => {
    asked.add(changeCost);
    const projects = portfolio.projects.map((each) => ({ ...each, changeCost: changeCost || undefined }));
    const plan = await inquiry.ask({ ...portfolio, objectives: [objective], weights: [1], projects }, from);
    statuses.add(plan.status);
    if (hasSchedule(plan)) found.push(foundOf(remeasured(portfolio, plan), changeCost));
  };

  await ask(0, present);
  // At this price, one change costs more than the whole plan is worth.
  if (found[0].changes > 0)
    await ask(1 + 2 * Math.max(...found.map(({ worth }) => Math.abs(worth))), present);
  while (asked.size < SOLVES && !inquiry.stopped) {
    const gaps = efficient(found)
      .flatMap((to, i, all) => (i > 0 && to.changes - all[i - 1].changes > 1 ? { from: all[i - 1], to } : []))
      .map(({ from, to }) => ({ from, gain: to.worth - from.worth, steps: to.changes - from.changes }))
      .filter(({ gain, steps }) => !asked.has(gain / steps));
    if (gaps.length === 0) break;
    const { from, gain, steps } = gaps.reduce((a, b) => (b.gain * b.steps > a.gain * a.steps ? b : a));
    await ask(gain / steps, from.plan);
  }
  options.onProgress?.(1);

  const proven = [...statuses].every((status) => status === "optimal");
  const best = efficient(found);
  const shown = [...new Set([...best, found[0]])].sort((a, b) => a.changes - b.changes);
  const whole = difference(best[0].worth, best.at(-1)!.worth);
  const points = shown.map(({ worth, ...point }): TradePoint => {
    const gain = difference(best[0].worth, worth);
    const [value, share] = [senseOf(objective) * worth + 0, whole > 0 ? gain / whole : Number(gain === 0)];
    return { ...point, value, gain, share, isPresent: point.plan === present };
  });
  const notes = [
    portfolio.objectives.length > 1 &&
      `There are several objectives, and these plans make the best of ${objective} alone.`,
    !proven && "These are the best plans found, and are not proven best.",
    inquiry.stopped && "Stopped early, so there may be more plans between these.",
  ].filter((note) => note !== false);
  const verdict = verdictOn(
    points.filter(({ plan }) => best.some((each) => each.plan === plan)),
    proven,
  );
  return { figure: figureName(objective), points, verdict, proven, notes, stopped: inquiry.stopped };
}
