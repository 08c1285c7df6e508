import { Selection, synergyValue } from "../build/selection";
import { withTolerance } from "../build/capacity";
import type { Search } from "../engine/search";
import { scoreOf } from "../goal";
import { below } from "../random";
import { GeneralScheduler } from "./general-scheduler";

/** Anneals over the selection, task priorities and modes together. */
export function annealNetwork(search: Search): void {
  const { flat, random, goal } = search;
  const { tasks, projects, modes, horizon } = flat;
  const scheduler = new GeneralScheduler(flat, horizon + 4, goal.objective === "People cost");
  const { key, mode, list, timetable, projectFinish, projectStart } = scheduler;
  const selection = new Selection(flat);
  const { chosen } = selection;
  flat.rules.must.forEach((must, project) => must && selection.toggle(project));
  const scale = 1 + projects.value.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

  const energy = (): number => {
    search.spend();
    scheduler.count = 0;
    for (let task = 0; task < tasks.count; task++)
      if (chosen[tasks.project[task]]) list[scheduler.count++] = task;
    scheduler.sort();
    scheduler.forward();
    const variation = timetable.capacity.variation();
    const measures = { npv: synergyValue(flat, chosen, projectFinish), finish: 0, variation, peopleCost: 0 };
    const used = new Float64Array(modes.totalResources.length);
    let faults = selection.breaches;
    for (const task of list.subarray(0, scheduler.count)) {
      measures.npv += timetable.valueOf(task);
      measures.peopleCost += timetable.peopleCostOf(task);
      used.forEach((_, i) => (used[i] += modes.totalUse[mode[task] * used.length + i]));
    }
    modes.totalResources.forEach((k, i) => {
      const limit = withTolerance(flat.portfolio.resources[k].capacity[0]);
      if (used[i] > limit) faults += used[i] / limit;
    });
    for (let p = 0; p < projects.count; p++) {
      if (!chosen[p]) continue;
      faults += Math.max(
        0,
        projectFinish[p] - projects.deadline[p],
        projectStart[p] - projects.latestStart[p],
      );
      measures.npv += projects.value[p * (horizon + 1) + Math.min(horizon, projectFinish[p])];
      measures.finish = Math.max(measures.finish, projectFinish[p]);
    }
    const score = scoreOf(goal, measures);
    if (faults === 0 && score > search.bestScore) {
      const schedule = timetable.toSchedule(chosen);
      search.improve(score, () => schedule);
    }
    return score - (faults > 0 ? (1 + faults) * scale * 100 : 0);
  };

  let current = energy();
  while (!search.spent() && tasks.count > 0) {
    const task = below(random, tasks.count);
    const other = tasks.project[below(random, tasks.count)];
    const [oldKey, oldMode] = [key[task], mode[task]];
    const flips = [tasks.project[task], other].slice(0, below(random, 3));
    flips.forEach((project) => selection.toggle(project));
    key[task] = below(random, horizon + 1);
    mode[task] = tasks.firstMode[task] + below(random, tasks.firstMode[task + 1] - tasks.firstMode[task]);
    const next = energy();
    if (next >= current + 0.1 * scale * (1 - search.share()) * Math.log(random())) current = next;
    else {
      flips.forEach((project) => selection.toggle(project));
      [key[task], mode[task]] = [oldKey, oldMode];
    }
  }
}
