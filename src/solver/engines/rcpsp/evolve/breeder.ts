import { grantsOf } from "../../../../compile/accounts";
import { PREFERENCES } from "../../../../evaluate/preferences";
import { below } from "../../../../model/random";
import type { SearchContext } from "../context";
import type { Member } from "./member";
import { EVOLUTION } from "../parameters";

/** Makes the list, modes and crews of a child in the working solution. */
export class Breeder {
  /** For each mode, how much of the resources and people it takes in all. */
  readonly work: Float64Array;
  /** For each task, the last shift that it was in the way of. */
  private readonly barrier: Int32Array;
  private shifts = 0;
  private readonly hasChoices: boolean;

  constructor(private readonly context: SearchContext) {
    const { modes, resources, people } = context.search.problem;
    const { from, resource, at, amounts } = modes.demands;
    const greatest = resources.map((account) =>
      grantsOf(account).reduce((most, each) => Math.max(most, each), 1e-9),
    );
    this.hasChoices = people.count > 0 || context.search.problem.traits.has("modes");
    this.barrier = new Int32Array(context.search.problem.tasks.count);
    this.work = Float64Array.from(modes.crewSize, (crew, mode) => {
      let sum = crew / Math.max(1, people.count);
      for (let demand = from[mode]; demand < from[mode + 1]; demand++)
        sum += amounts[at[demand]] / greatest[resource[demand]];
      return sum * modes.duration[mode];
    });
  }

  /** A founder, whose priorities favour the tasks with most work after them. */
  invent(): void {
    const { solution, search, evaluator } = this.context;
    const { scheduler, problem } = solution;
    const { random } = search;
    const { chosen, mode } = evaluator.best;
    const urgency = problem.windows.tail.map(
      (tail, task) => tail + search.problem.modes.duration[mode[task]],
    );
    const longest = urgency.reduce((most, each) => Math.max(most, each), 1);
    solution.reset(
      chosen,
      urgency.map((each) => ((1 - each / longest + 0.5 * random()) * scheduler.length) / 1.5),
      mode,
    );
    scheduler.preference.forEach(
      (_, task) => (scheduler.preference[task] = below(random, PREFERENCES * random())),
    );
    scheduler.sort();
  }

  conceive(father: Member, mother: Member): void {
    const { random } = this.context.search;
    const { mode, preference } = this.context.solution.scheduler;
    mode.set(mother.mode);
    if (preference.length > 0) preference.set(mother.preference);
    if (random() < EVOLUTION.blendChance) this.blend(father, mother);
    else this.graft(father, mother);
    if (random() < EVOLUTION.shift.chance)
      for (let i = below(random, EVOLUTION.shift.most); i >= 0; i--) this.shiftTask();
    while (this.hasChoices && random() < EVOLUTION.choiceChance) this.changeChoices();
  }

  private blend(father: Member, mother: Member): void {
    const { scheduler } = this.context.solution;
    const { key } = scheduler;
    const weight = below(this.context.search.random, 256);
    for (let task = 0; task < key.length; task++)
      key[task] = (weight * father.time[task] + (256 - weight) * mother.time[task]) >> 8;
    scheduler.list.set(mother.list);
    scheduler.sort();
  }

  /** The father gives a busy stretch of his list; the mother orders the tasks that he has before it, and those after. */
  private graft(father: Member, mother: Member): void {
    const { random } = this.context.search;
    const { list, count, mode, preference } = this.context.solution.scheduler;
    const { least, most, tries } = EVOLUTION.stretch;
    const { place, time, workUpTo } = father;
    const width = Math.max(1, Math.floor(count * (least + (most - least) * random())));
    let from = 0;
    for (let i = 0, busiest = -1; i < tries; i++) {
      const first = below(random, count - width + 1);
      const span = time[father.list[first + width - 1]] - time[father.list[first]];
      const load = (workUpTo[first + width] - workUpTo[first]) / Math.max(1, span);
      if (load <= busiest) continue;
      busiest = load;
      from = first;
    }
    const to = from + width;
    // Without branches, which would be mispredicted: a task of the stretch is written where the next one covers it.
    for (let i = 0, before = 0, after = to; i < count; i++) {
      const task = mother.list[i];
      const isAfter = (to - 1 - place[task]) >> 31;
      list[before + ((after - before) & isAfter)] = task;
      before -= (place[task] - from) >> 31;
      after -= isAfter;
    }
    for (let i = from; i < to; i++) {
      const task = (list[i] = father.list[i]);
      mode[task] = father.mode[task];
      if (preference.length > 0) preference[task] = father.preference[task];
    }
  }

  /** Moves a task to a random place in the list between the tasks and projects that it is linked to. */
  private shiftTask(): void {
    const { barrier } = this;
    const { random, problem } = this.context.search;
    const { list, count } = this.context.solution.scheduler;
    const { firstOf } = problem.tasks;
    const from = below(random, count);
    const task = list[from];
    const project = problem.tasks.project[task];
    const way = random() < 0.5 ? 1 : -1;
    const links = way > 0 ? problem.tasks.successors : problem.tasks.predecessors;
    const afters = way > 0 ? problem.projects.successors : problem.projects.predecessors;
    const shift = (this.shifts = (this.shifts + 1) | 0);
    for (let link = links.from[task]; link < links.from[task + 1]; link++) barrier[links.other[link]] = shift;
    for (let link = afters.from[project]; link < afters.from[project + 1]; link++)
      barrier.fill(shift, firstOf[afters.other[link]], firstOf[afters.other[link] + 1]);
    let reach = 0;
    for (let i = from + way; i >= 0 && i < count && barrier[list[i]] !== shift; i += way) reach++;
    const to = from + way * below(random, reach + 1);
    for (let i = from; i !== to; i += way) list[i] = list[i + way];
    list[to] = task;
  }

  private changeChoices(): void {
    const { random, problem } = this.context.search;
    const { list, count, mode, preference } = this.context.solution.scheduler;
    const { firstMode } = problem.tasks;
    const task = list[below(random, count)];
    const other = firstMode[task] + below(random, firstMode[task + 1] - firstMode[task]);
    if (problem.modes.usable[other]) mode[task] = other;
    if (preference.length > 0) preference[task] = below(random, PREFERENCES);
  }
}
