import { PREFERENCES } from "../../../../evaluate/preferences";
import type { Lists } from "../../../../compile/lists";
import { below, type Random } from "../../../../model/random";
import type { WorkingSolution, SavedSolution } from "../working-solution";
import { ANNEALING } from "../parameters";

/** The small changes that annealing tries. Each edits a solution that has just been restored from `current`. */
export class Moves {
  /** Whether some project may gain by waiting. */
  readonly delays: boolean;
  /** The moves that apply to this portfolio, each as often as it should be tried. */
  private readonly menu: (() => void)[];
  private readonly optional: Int32Array;
  private readonly withModes: Int32Array;
  private readonly pending: Int32Array;
  /** The last finish of the current solution, which sets how far priorities move. */
  private span = 1;

  constructor(
    private readonly solution: WorkingSolution,
    private readonly current: SavedSolution,
    private readonly random: Random,
  ) {
    const { problem, scheduler } = solution;
    const { must, never } = problem.rules;
    const { firstMode, project } = problem.tasks;
    this.optional = Int32Array.from(must.keys()).filter((p) => !must[p] && !never[p]);
    this.withModes = Int32Array.from(project.keys()).filter(
      (task) => firstMode[task + 1] - firstMode[task] > 1,
    );
    this.pending = new Int32Array(problem.projects.count);
    this.delays = solution.workload.mayWait.includes(1);
    const several = problem.projects.count > 1;
    const shares: [move: () => void, share: number][] = [
      [() => this.moveTask(), 4],
      [() => this.moveProject(), several ? 2 : 0],
      [() => this.swapProjects(), several ? 1 : 0],
      [() => this.reselect(), this.optional.length > 0 ? 3 : 0],
      [() => this.changeModes(), this.withModes.length > 0 ? 4 : 0],
      [() => this.changeCrew(), scheduler.preference.length > 0 ? 2 : 0],
      [() => this.delay(), this.delays ? 4 : Number(problem.traits.has("delay may pay"))],
    ];
    this.menu = shares.flatMap(([move, share]) => Array<() => void>(share).fill(move));
  }

  makeOne(): void {
    this.span = this.current.lastFinish();
    if (this.solution.scheduler.count > 0) this.menu[below(this.random, this.menu.length)]();
    else this.reselect();
  }

  private anyTask(): number {
    const { list, count } = this.solution.scheduler;
    return list[below(this.random, count)];
  }

  private anyProject(): number {
    return this.solution.problem.tasks.project[this.anyTask()];
  }

  /** Mostly short, and never 0. */
  private step(reach: number): number {
    const { random } = this;
    return (random() < 0.5 ? -1 : 1) * (1 + below(random, reach * random()));
  }

  /** Moves a task's priority, and pushes those of the tasks linked to it out of its way. */
  private moveTask(): void {
    const { key } = this.solution.scheduler;
    const { firstOf, project, predecessors, successors } = this.solution.problem.tasks;
    const moved = this.anyTask();
    const step = this.step(2 + 0.3 * this.span);
    key[moved] = Math.max(0, key[moved] + step);
    if (step > 0)
      for (let task = moved + 1; task < firstOf[project[moved] + 1]; task++)
        for (let link = predecessors.from[task]; link < predecessors.from[task + 1]; link++)
          key[task] = Math.max(key[task], key[predecessors.other[link]]);
    else
      for (let task = moved - 1; task >= firstOf[project[moved]]; task--)
        for (let link = successors.from[task]; link < successors.from[task + 1]; link++)
          key[task] = Math.min(key[task], key[successors.other[link]]);
  }

  private shift(times: Int32Array, project: number, by: number): void {
    const { firstOf } = this.solution.problem.tasks;
    for (let task = firstOf[project]; task < firstOf[project + 1]; task++)
      times[task] = Math.max(0, times[task] + by);
  }

  private moveProject(): void {
    this.shift(this.solution.scheduler.key, this.anyProject(), this.step(2 + 0.5 * this.span));
  }

  private swapProjects(): void {
    const [one, other] = [this.anyProject(), this.anyProject()];
    const apart = this.current.projectFinish[other] - this.current.projectFinish[one];
    this.shift(this.solution.scheduler.key, one, apart);
    this.shift(this.solution.scheduler.key, other, -apart);
  }

  /** Two changes at once can trade one task's use of a total limit for another's. */
  private changeModes(): void {
    const { random, withModes } = this;
    const { problem, selection, scheduler } = this.solution;
    const { firstMode, project } = problem.tasks;
    for (let picks = 0, changes = 1 + below(random, 2); changes > 0 && picks < ANNEALING.maxPicks; picks++) {
      const task = withModes[below(random, withModes.length)];
      const mode = firstMode[task] + below(random, firstMode[task + 1] - firstMode[task]);
      if (!selection.chosen[project[task]] || mode === scheduler.mode[task] || !problem.modes.usable[mode])
        continue;
      scheduler.mode[task] = mode;
      changes--;
    }
  }

  private changeCrew(): void {
    this.solution.scheduler.preference[this.anyTask()] = below(
      this.random,
      PREFERENCES * Math.sqrt(this.random()),
    );
  }

  /** Holds back a task or a whole project, or lets it go again. */
  private delay(): void {
    const { release, key } = this.solution.scheduler;
    const { firstOf, project } = this.solution.problem.tasks;
    const picked = this.anyTask();
    const isWhole = this.random() < 0.5;
    const step = this.random() < 0.25 ? -Infinity : this.step(this.solution.problem.horizon);
    const end = isWhole ? firstOf[project[picked] + 1] : picked + 1;
    for (let task = isWhole ? firstOf[project[picked]] : picked; task < end; task++) {
      release[task] = Math.max(0, Math.min(this.current.start[task] + step, this.solution.problem.horizon));
      if (step > -Infinity) key[task] = release[task];
    }
  }

  /** An optional project that is in, or out; of a few, the one that is worth least, or most, for its size. */
  private pick(isIn: number): number {
    const { random, optional } = this;
    const { selection, workload } = this.solution;
    let [best, bestMerit] = [-1, -Infinity];
    for (
      let picks = 0, wanted = 1 + below(random, 4);
      wanted > 0 && picks < ANNEALING.maxPicks + optional.length;
      picks++
    ) {
      const p = optional[below(random, optional.length)];
      if (selection.chosen[p] !== isIn) continue;
      const merit = ((isIn ? -1 : 1) * workload.worth[p]) / workload.size[p];
      if (merit > bestMerit) best = p;
      bestMerit = Math.max(bestMerit, merit);
      wanted--;
    }
    return best;
  }

  /** Drops or adds projects, or both. One that comes in takes the time of one that went out. */
  private reselect(): void {
    const { random, current } = this;
    const { projects } = this.solution.problem;
    if (this.optional.length === 0) return;
    const kind = random();
    const [leaving, joining] = [kind < 0.8 ? this.pick(1) : -1, kind > 0.15 ? this.pick(0) : -1];
    if (leaving >= 0) this.dropWithFollowers(leaving);
    if (joining < 0) return;
    const finish =
      leaving >= 0 && random() < 0.7
        ? current.projectFinish[leaving]
        : below(random, projects.deadline[joining] + 1);
    this.addWithNeeds(joining, finish);
    if (random() < 0.7) return;
    const second = this.pick(below(random, 2));
    if (second < 0 || second === joining || second === leaving) return;
    if (this.solution.selection.chosen[second]) this.dropWithFollowers(second);
    else this.addWithNeeds(second, finish);
  }

  private dropWithFollowers(project: number): void {
    const { solution } = this;
    const { must, neededBy } = solution.problem.rules;
    this.solution.drop(project);
    this.spread(project, neededBy, (p) => {
      if (!solution.selection.chosen[p] || must[p]) return false;
      solution.drop(p);
      return true;
    });
  }

  private addWithNeeds(project: number, finish: number): void {
    const { solution, random } = this;
    const { rules, projects } = solution.problem;
    const add = (p: number): boolean => {
      if (solution.selection.chosen[p]) return false;
      this.makeWayFor(p);
      solution.add(p, finish - projects.length[p] * (1 + random()), finish);
      return true;
    };
    if (add(project)) this.spread(project, rules.needs, add);
  }

  /** Drops a rival from each cardinality that is full. */
  private makeWayFor(project: number): void {
    const { selection, problem } = this.solution;
    const { members, max, ofProject } = problem.rules.cardinalities;
    for (let i = ofProject.from[project]; i < ofProject.from[project + 1]; i++) {
      const cardinality = ofProject.items[i];
      const count = members.from[cardinality + 1] - members.from[cardinality];
      for (
        let j = 0, offset = below(this.random, count);
        j < count && selection.filled[cardinality] >= max[cardinality];
        j++
      ) {
        const rival = members.items[members.from[cardinality] + ((j + offset) % count)];
        if (selection.chosen[rival] && !problem.rules.must[rival]) this.solution.drop(rival);
      }
    }
  }

  /** Visits the neighbours of a project, and theirs in turn where `visit` says that it changed them. */
  private spread(project: number, neighbours: Lists, visit: (project: number) => boolean): void {
    const { pending } = this;
    pending[0] = project;
    for (let done = 0, count = 1; done < count; done++)
      for (let i = neighbours.from[pending[done]]; i < neighbours.from[pending[done] + 1]; i++)
        if (count < pending.length && visit(neighbours.items[i])) pending[count++] = neighbours.items[i];
  }
}
