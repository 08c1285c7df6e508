// Lays links out in the serial-generation kernel's memory, each as the address of a time and a lag.
import type { Links } from "../../../../compile/links";
import type { Problem } from "../../../../compile/problem";
import type { Heap } from "../kernel/kernel";

/** Where the kernel keeps the two edges of tasks or projects. */
type Edges = [start: Int32Array, finish: Int32Array];

/** Of an item's predecessors (`sign` 1) or successors (−1), the links that bear on its start (`edge` 0) or finish (1). */
function linksAt(links: Links, item: number, sign: number, edge: number, edges: Edges): number[] {
  const [own, far] = sign > 0 ? [links.toFinish, links.fromFinish] : [links.fromFinish, links.toFinish];
  const words: number[] = [];
  for (let link = links.from[item]; link < links.from[item + 1]; link++)
    if (own[link] === edge)
      words.push(edges[far[link]].byteOffset + 4 * links.other[link], sign * links.lag[link]);
  return words;
}

/** At most what `layOutLinks` takes. */
export function linkBytes({ tasks, projects }: Problem): number {
  const countOf = ({ from }: Links, item: number): number => from[item + 1] - from[item];
  return tasks.project.reduce(
    (sum, p) => sum + 64 + 8 * (countOf(projects.predecessors, p) + countOf(projects.successors, p)),
    16 * tasks.predecessors.other.length + 4 * projects.count,
  );
}

/** Gives the kernel's globals. A project's link to its start, or from its finish, is one for each of its tasks. */
export function layOutLinks(
  { tasks, projects }: Problem,
  heap: Heap,
  ofTasks: Edges,
  ofProjects: { placedEarly: Edges; placedLate: Edges },
): Record<string, ArrayBufferView> {
  const forTasks = (wordsOf: (task: number, project: number) => number[]): Int32Array =>
    heap.lists(Array.from(tasks.project, (project, task) => wordsOf(task, project)));
  // Address 0 holds time 0, so with the right lag a link to it is idle.
  const inThrees = (words: number[], idleLag: number): number[] => {
    while (words.length === 0 || words.length % 6 !== 0) words.push(0, idleLag);
    return words;
  };
  return {
    beforeStart: forTasks((task, p) =>
      inThrees(
        linksAt(tasks.predecessors, task, 1, 0, ofTasks).concat(
          linksAt(projects.predecessors, p, 1, 0, ofProjects.placedEarly),
        ),
        0,
      ),
    ),
    afterFinish: forTasks((task, p) =>
      inThrees(
        linksAt(tasks.successors, task, -1, 1, ofTasks).concat(
          linksAt(projects.successors, p, -1, 1, ofProjects.placedLate),
        ),
        2 ** 30,
      ),
    ),
    beforeFinish: forTasks((task) => linksAt(tasks.predecessors, task, 1, 1, ofTasks)),
    afterStart: forTasks((task) => linksAt(tasks.successors, task, -1, 0, ofTasks)),
    beforeProjectFinish: heap.lists(
      Array.from(projects.length, (_, p) => linksAt(projects.predecessors, p, 1, 1, ofProjects.placedEarly)),
    ),
  };
}
