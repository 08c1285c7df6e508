// A network's links, between the nodes of the weighting kernel: the tasks, then a marker for each project's end.
import type { Links } from "../../../../compile/links";
import type { Problem } from "../../../../compile/problem";

export interface Arc {
  earlier: number;
  later: number;
  /** As in `Links`. */
  fromFinish: number;
  toFinish: number;
  lag: number;
}

function hasLink(links: Links, item: number, test: (link: number) => boolean): boolean {
  for (let link = links.from[item]; link < links.from[item + 1]; link++) if (test(link)) return true;
  return false;
}

function tasksOf({ tasks: { firstOf } }: Problem, project: number): number[] {
  return Array.from({ length: firstOf[project + 1] - firstOf[project] }, (_, j) => firstOf[project] + j);
}

/**
 * The task that stands for a project's start, where any one early task will do: of those that can begin it, the one with
 * most work after it. This may rule out a plan, but only here, as serial generation goes by the true start.
 */
export function openerOf(problem: Problem, project: number): number {
  const { head, tail, shortest } = problem.windows;
  const claim = (task: number): number => (head[task] === 0 ? shortest[task] + tail[task] : -1);
  return tasksOf(problem, project).reduce((best, task) => (claim(task) > claim(best) ? task : best));
}

export function arcsOf(problem: Problem): Arc[] {
  const { tasks, projects } = problem;
  const { predecessors, successors } = tasks;
  const arcs: Arc[] = [];
  for (let task = 0; task < tasks.count; task++) {
    const { from, other, fromFinish, toFinish, lag } = successors;
    for (let i = from[task]; i < from[task + 1]; i++)
      arcs.push({
        earlier: task,
        later: other[i],
        fromFinish: fromFinish[i],
        toFinish: toFinish[i],
        lag: lag[i],
      });
    if (!hasLink(successors, task, (i) => fromFinish[i] === 1 && lag[i] >= 0))
      arcs.push({
        earlier: task,
        later: tasks.count + tasks.project[task],
        fromFinish: 1,
        toFinish: 0,
        lag: 0,
      });
  }
  const mayOpen = (task: number): boolean =>
    !hasLink(predecessors, task, (i) => predecessors.toFinish[i] === 0 && predecessors.lag[i] >= 0);
  for (let p = 0; p < projects.count; p++) {
    const { from, other, fromFinish, toFinish, lag } = projects.predecessors;
    for (let i = from[p]; i < from[p + 1]; i++) {
      const earlier = fromFinish[i] ? tasks.count + other[i] : openerOf(problem, other[i]);
      for (const later of toFinish[i] ? [tasks.firstOf[p + 1] - 1] : tasksOf(problem, p).filter(mayOpen))
        arcs.push({ earlier, later, fromFinish: fromFinish[i], toFinish: toFinish[i], lag: lag[i] });
    }
  }
  return arcs;
}
