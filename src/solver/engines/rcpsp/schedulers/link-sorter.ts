import type { Problem } from "../../../../compile/problem";

/** Orders a list of tasks by key as far as the links between tasks and between projects allow. */
export class LinkSorter {
  private readonly buckets: Int32Array;
  private readonly sorted: Int32Array;
  private readonly waiting: Int32Array;
  private readonly tasksLeft: Int32Array;

  /** Keys above `mostKey` count as equal. */
  constructor(
    private readonly problem: Problem,
    private readonly mostKey: number,
  ) {
    this.buckets = new Int32Array(mostKey + 2);
    this.sorted = new Int32Array(problem.tasks.count);
    this.waiting = new Int32Array(problem.tasks.count);
    this.tasksLeft = new Int32Array(problem.projects.count);
  }

  /** Ties keep their order. With `againstLinks`, successors come first, as a backward pass needs. */
  sort(list: Int32Array, count: number, key: Int32Array, againstLinks: boolean): void {
    const { buckets, sorted, mostKey } = this;
    buckets.fill(0);
    for (let i = 0; i < count; i++) buckets[Math.min(key[list[i]], mostKey) + 1]++;
    for (let bucket = 1; bucket < buckets.length; bucket++) buckets[bucket] += buckets[bucket - 1];
    for (let i = 0; i < count; i++) sorted[buckets[Math.min(key[list[i]], mostKey)]++] = list[i];
    this.listSorted(list, count, againstLinks);
  }

  /** Puts off the tasks of a sorted list that come before those that they are linked to. */
  followLinks(list: Int32Array, count: number): void {
    this.sorted.set(list);
    this.listSorted(list, count, false);
  }

  /** From `sorted` back into `list`, holding each task until the tasks and projects that lead it are listed. */
  private listSorted(list: Int32Array, count: number, againstLinks: boolean): void {
    const { sorted, waiting, tasksLeft } = this;
    const { tasks, projects } = this.problem;
    const leaders = againstLinks ? tasks.successors : tasks.predecessors;
    const followers = againstLinks ? tasks.predecessors : tasks.successors;
    const leadingProjects = againstLinks ? projects.successors : projects.predecessors;
    const followingProjects = againstLinks ? projects.predecessors : projects.successors;

    tasksLeft.fill(0);
    for (let i = 0; i < count; i++) tasksLeft[tasks.project[sorted[i]]]++;
    for (let i = 0; i < count; i++) {
      const task = sorted[i];
      const project = tasks.project[task];
      // A task waits for each link, and for its own turn.
      waiting[task] = 1 + leaders.from[task + 1] - leaders.from[task];
      for (let link = leadingProjects.from[project]; link < leadingProjects.from[project + 1]; link++)
        if (tasksLeft[leadingProjects.other[link]] > 0) waiting[task]++;
    }

    for (let i = 0, listed = 0, freed = 0; i < count; i++) {
      if (--waiting[sorted[i]] === 0) list[listed++] = sorted[i];
      for (; freed < listed; freed++) {
        const task = list[freed];
        const project = tasks.project[task];
        for (let link = followers.from[task]; link < followers.from[task + 1]; link++)
          if (--waiting[followers.other[link]] === 0) list[listed++] = followers.other[link];
        if (--tasksLeft[project] > 0) continue;
        for (let link = followingProjects.from[project]; link < followingProjects.from[project + 1]; link++) {
          const other = followingProjects.other[link];
          for (
            let held = tasks.firstOf[other];
            tasksLeft[other] > 0 && held < tasks.firstOf[other + 1];
            held++
          )
            if (--waiting[held] === 0) list[listed++] = held;
        }
      }
    }
  }
}
