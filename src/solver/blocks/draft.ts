import type { Search } from "../engine/search";
import { Incumbent } from "./incumbent";
import { Layout } from "./layout";
import { blockModel, optionsNear, type BlockModel } from "./model";
import { outOption } from "./options";
import { regretsOf } from "./prices";

const MOST_STARTS_TRIED = 24;
const PASSES = 3;
/** A typical overload is fined this many times a typical project's value. */
const FINE = 1e4;

/** Musts first, and then by value for the share of the limits that they take. */
function byPriority({ flat, options, limits, uses }: BlockModel): number[] {
  const priority = Array.from(flat.rules.must, (must, p) => {
    const option = options.first[p];
    let share = 1e-9;
    for (let e = uses.begin(option); e < uses.end[option]; e++)
      if (uses.amounts[e] > 0) share += uses.amounts[e] / limits.capacity[uses.rows[e]];
    return must ? Number.MAX_VALUE : options.value[option] / share;
  });
  return [...priority.keys()].sort((a, b) => priority[b] - priority[a]);
}

/** Moves a project to its best option, and gives how many it tried. */
function settle({ options }: BlockModel, layout: Layout, p: number): number {
  const out = outOption(options, p);
  const stride = Math.max(1, Math.ceil((out - options.first[p]) / MOST_STARTS_TRIED));
  let [best, bestScore, tried] = [layout.taken[p], layout.score + 1e-9 * Math.abs(layout.score), 0];
  for (let step = options.first[p]; step < out + stride; step += stride) {
    const option = Math.min(step, out);
    const gain = options.value[option] - options.value[layout.taken[p]];
    if (gain === -Infinity || (layout.fine < 1e-6 && layout.value + gain <= bestScore)) continue;
    layout.move(option);
    if (layout.score > bestScore) [best, bestScore] = [option, layout.score];
    layout.undo();
    tried++;
  }
  layout.move(best);
  layout.keep();
  return tried;
}

/** A first plan in a few milliseconds, without prices: the warm start repaired and filled up, or else a greedy one. */
export function draftBlocks(search: Search): void {
  const model = blockModel(search.flat);
  const layout = new Layout(model, regretsOf(model, model.options.value));
  const incumbent = new Incumbent(model, search);
  const order = byPriority(model);
  layout.fineRate.set(model.typicalUse.map((use) => (FINE * model.typicalValue) / use));
  layout.approach(optionsNear(model, search.start ?? { projects: [] }));
  const sweep = (projects: number[], isDone: () => boolean): void => {
    for (const p of projects) if (!isDone() && !search.spent()) search.spend(settle(model, layout, p));
    layout.load(layout.taken);
    incumbent.offer(layout);
  };
  const { from, amounts } = model.limits.fixed;
  const fillsQuota = order.filter((p) => from[p] < from[p + 1] && amounts[from[p]] < 0);
  for (let pass = 0; pass < PASSES && !incumbent.exists; pass++) {
    // The least deserving give way first.
    sweep([...order.filter((p) => layout.has(p)).reverse(), ...fillsQuota], () => layout.feasible);
    sweep(order, () => false);
  }
}
