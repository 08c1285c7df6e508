// The ranked list beside the plan: plain data behind the Ranking sheet, `ppss ranking`, PPSS.RANKING and the library.
import { valueOf } from "../../model/objectives";
import { keyOf } from "../../model/options";
import type { Schedule } from "../../model/plan";
import { byId } from "../changes";
import type { Appraisal } from "../ranking/appraisal";
import {
  gainInWords,
  isMereCopy,
  swapsInWords,
  whyNoRanking,
  type RankingGain,
  type Swap,
} from "../ranking/gain";
import type { Returns } from "../ranking/returns";
import type { Review } from "./review";

/** A project, or one of its options. */
export interface RankedProject extends Appraisal, Returns {
  name: string;
  status: "mandatory" | "optional" | "ruled out";
  /** Its start in the plan, and where funding down the list puts it. Null where it is left out. */
  start: number | null;
  rankedStart: number | null;
  /** What the plan gains on it over the list, on the row of the option that either has. */
  swap?: Pick<Swap, "change" | "gain">;
}

export interface Ranking {
  /** The mandatory ones, then the others by rank, then those ruled out. */
  projects: RankedProject[];
  /** Null where there is no ranking to compare with. `verdict` then says why. */
  comparison: (RankingGain & { value: number; rankedValue: number }) | null;
  verdict: string;
}

const FAILED = "Funding down the ranked list gave no plan that keeps all the rules.";

export function rankingOf(review: Review): Ranking {
  const { portfolio, plan } = review;
  const [appraisals, found] = [review.appraisals(), review.gain()];
  const gain = found && !isMereCopy(found) ? found : undefined;
  const startsIn = (schedule?: Schedule): Map<string, number> =>
    new Map(schedule?.projects.map((each) => [keyOf(each), each.start]));
  const [starts, rankedStarts, swaps] = [startsIn(plan), startsIn(gain?.ranked), byId(gain?.swaps ?? [])];
  const projects = appraisals.all.map((appraisal, p): RankedProject => {
    const { id } = appraisal;
    const swap = swaps.get(id);
    const isRuledOut = portfolio.projects[p].status === "never";
    return {
      ...appraisal,
      ...appraisals.returns(appraisal),
      name: review.nameOf(id),
      status: isRuledOut ? "ruled out" : review.isMandatory(id) ? "mandatory" : "optional",
      start: starts.get(keyOf(appraisal)) ?? null,
      rankedStart: rankedStarts.get(keyOf(appraisal)) ?? null,
      ...(swap &&
        keyOf((swap.planned ?? swap.ranked)!) === keyOf(appraisal) && {
          swap: { change: swap.change, gain: swap.gain },
        }),
    };
  });
  const last = projects.length + 1;
  const placeOf = ({ status, rank }: RankedProject): number =>
    status === "mandatory" ? 0 : status === "optional" ? (rank ?? 1) : last;
  const [objective] = portfolio.objectives;
  return {
    projects: projects.sort((a, b) => placeOf(a) - placeOf(b)),
    comparison: gain
      ? { ...gain, value: valueOf(objective, plan), rankedValue: valueOf(objective, gain.ranked) }
      : null,
    verdict: found
      ? `${gainInWords(portfolio, found)} ${swapsInWords(found)}`.trim()
      : (whyNoRanking(portfolio) ?? FAILED),
  };
}
