import type { Portfolio } from "../../model/portfolio";
import { GENERAL_TRAITS, type Engine } from "../engine/engine";
import type { Order, Run } from "../engine/run";
import { problemOf } from "../../compile/compile";
import { evaluationCost } from "../engines/rcpsp/pace";
import type { Packing } from "../engines/rcpsp/weighting/pack-portfolio";
import { NETWORKS } from "./parameters";
import { tryPatterns } from "./patterns";
import { after, budgetForProof, onEveryStream, tryMilp } from "./stages";

const ANNEAL: Order = { search: "annealNetwork", input: undefined };

function defaultEvaluations(portfolio: Portfolio): number {
  return Math.max(20, (2 * 1e9 * NETWORKS.secondsPerStream) / evaluationCost(problemOf(portfolio)));
}

/** The streams trade their best plan between rounds, and each keeps what it has learnt about the projects. */
async function pack(run: Run): Promise<void> {
  let experience = Array<Packing | undefined>(run.streams).fill(undefined);
  for (const { part, refines } of NETWORKS.packingRounds) {
    const orders = experience.map((learnt) => ({
      search: "packPortfolio" as const,
      input: { refines, learnt },
    }));
    experience = await run.round(orders, after(run, part));
  }
}

async function runStages(run: Run): Promise<void> {
  const [, survey] = await run.round(
    [
      { search: "bound", input: undefined },
      { search: "surveyNetwork", input: undefined },
    ],
    run.share + NETWORKS.firstShare,
  );
  if (!survey) return void (await run.round(onEveryStream(run, ANNEAL)));

  const packs = survey.search === "packPortfolio";
  const search: Order =
    survey.search === "packPortfolio" ? ANNEAL : { search: survey.search, input: undefined };
  const usual = defaultEvaluations(run.portfolio);
  const budget = survey.modelSize <= NETWORKS.smallModel ? budgetForProof(run.limit, usual) : usual;
  const rival: Order = packs ? { search: "packPortfolio", input: { refines: false } } : search;
  const patterns = await tryPatterns(run, budget, survey.modelSize, rival);
  if (survey.modelSize <= NETWORKS.middlingModel && !patterns?.isAll) {
    const part = survey.modelSize <= NETWORKS.smallModel ? 0.9 : 0.4;
    await tryMilp(run, budget, onEveryStream(run, search).slice(1), after(run, part));
  }
  await patterns?.search();
  if (packs) return pack(run);
  if (survey.search === "annealNetwork") await run.round(onEveryStream(run, search), after(run, 0.6));
  await run.round(onEveryStream(run, search));
}

/** A bound, a try at a proof, and the search of task networks that suits the problem. */
export const networks: Engine = { supports: GENERAL_TRAITS, defaultEvaluations, run: runStages };
