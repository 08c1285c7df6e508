import { PREFERENCES } from "../build/roster";
import type { Search } from "../engine/search";
import { below } from "../random";
import { anneal } from "./anneal/anneal";
import { deskFor, type Desk } from "./desk";
import { Memo } from "./draft";

export const TUNE = {
  pop: 50,
  div: 2,
  mut: 3,
  pm: 0.7,
  w0: 0.25,
  w1: 0.75,
  peak: 3,
  blend: 0,
  first: 0,
  tour: 2,
  skip: 0.1,
  life: 3,
  pc: 0.6,
  kids: 25,
  grow: 1.5,
};

interface Member {
  memo: Memo;
  cost: number;
}

/** A steady-state population of task lists, each justified, which breeds by passing on busy stretches of schedule. */
class Population {
  private readonly members: Member[] = [];
  /** For each mode, how much of the resources and people it takes in a period. */
  private readonly intensity: Float64Array;

  constructor(private readonly desk: Desk) {
    const { modes, portfolio, people } = desk.search.flat;
    const { from, resource, at, amounts } = modes.demands;
    const greatest = portfolio.resources.map(({ capacity }) =>
      capacity.reduce((most, each) => Math.max(most, each), 1e-9),
    );
    this.intensity = Float64Array.from(modes.crewSize, (crew, mode) => {
      let sum = crew / Math.max(1, people.count);
      for (let demand = from[mode]; demand < from[mode + 1]; demand++)
        sum += amounts[at[demand]] / greatest[resource[demand]];
      return sum;
    });
  }

  /** Starts afresh, from priorities that favour the tasks with most work after them. */
  found(size: number): void {
    const { draft, search, appraiser } = this.desk;
    const { scheduler, workload } = draft;
    const { chosen, mode } = appraiser.best;
    const urgency = workload.tail.map((tail, task) => tail + search.flat.modes.duration[mode[task]]);
    const longest = urgency.reduce((most, each) => Math.max(most, each), 1);
    this.members.length = 0;
    while (this.members.length < size && (this.members.length < 2 || !search.spent())) {
      const keys = urgency.map(
        (each) => ((1 - each / longest + 0.5 * search.random()) * scheduler.length) / 1.5,
      );
      draft.reset(chosen, keys, mode);
      scheduler.preference.forEach(
        (_, task) => (scheduler.preference[task] = below(search.random, PREFERENCES * search.random())),
      );
      scheduler.sort();
      const cost = this.grow();
      this.members.push({ memo: new Memo(draft), cost });
    }
  }

  /** Breeds one child. Members closer than `spacing`, in periods for each task, compete for one place. */
  breed(spacing: number): void {
    const { draft, search } = this.desk;
    const [father, mother] = [this.pick().memo, this.pick().memo];
    this.cross(father, mother);
    if (search.random() < TUNE.pm) for (let i = below(search.random, TUNE.mut); i >= 0; i--) this.shiftTask();
    this.mutateChoices();
    const cost = this.grow();
    const place = this.placeFor(cost, Math.max(1, spacing * draft.scheduler.count));
    if (!place) return;
    draft.save(place.memo);
    place.cost = cost;
  }

  private pick(): Member {
    const { members } = this;
    const { random } = this.desk.search;
    const [one, other] = [members[below(random, members.length)], members[below(random, members.length)]];
    return one.cost <= other.cost || TUNE.tour < 2 ? one : other;
  }

  private grow(): number {
    const { draft, appraiser, search } = this.desk;
    draft.scheduler.forward();
    if (search.random() >= TUNE.skip) draft.justify();
    appraiser.appraise();
    return appraiser.fault - appraiser.score;
  }

  /** The father gives the tasks that start in a busy stretch of his schedule; the mother orders those before and after. */
  private cross(father: Memo, mother: Memo): void {
    const { draft, search } = this.desk;
    const { random } = search;
    const { key, list, mode, preference, length } = draft.scheduler;
    const { duration } = search.flat.modes;
    draft.restore(mother);
    let span = 0;
    for (let p = 0; p < father.projectFinish.length; p++) span = Math.max(span, father.projectFinish[p]);
    const width = Math.floor(span * (TUNE.w0 + (TUNE.w1 - TUNE.w0) * random()));
    let [from, busiest] = [0, -1];
    for (let tries = 0; tries < TUNE.peak; tries++) {
      const time = below(random, span - width + 1);
      let busy = 0;
      for (let i = 0; i < father.count && TUNE.peak > 1; i++) {
        const task = list[i];
        const overlap =
          Math.min(father.start[task] + duration[father.mode[task]], time + width) -
          Math.max(father.start[task], time);
        if (overlap > 0) busy += overlap * this.intensity[father.mode[task]];
      }
      if (busy > busiest) [from, busiest] = [time, busy];
    }
    if (random() < TUNE.blend) {
      const a = random();
      for (let i = 0; i < father.count; i++)
        key[list[i]] = a * father.start[list[i]] + (1 - a) * mother.start[list[i]];
    } else
      for (let i = 0; i < father.count; i++) {
        const task = list[i];
        const start = father.start[task];
        key[task] = start < from ? 0 : start >= from + width ? length : start + 1;
        if (start < from || start >= from + width) continue;
        mode[task] = father.mode[task];
        if (preference.length > 0) preference[task] = father.preference[task];
      }
    draft.scheduler.sort();
  }

  /** Moves a task to a random place in the list between the tasks that it is linked to. */
  private shiftTask(): void {
    const { random, flat } = this.desk.search;
    const { list, count } = this.desk.draft.scheduler;
    const from = below(random, count);
    const task = list[from];
    const way = random() < 0.5 ? 1 : -1;
    const links = way > 0 ? flat.tasks.successors : flat.tasks.predecessors;
    const afters = way > 0 ? flat.projects.successors : flat.projects.predecessors;
    const project = flat.tasks.project[task];
    let reach = 0;
    scan: for (let i = from + way; i >= 0 && i < count; i += way, reach++) {
      for (let link = links.from[task]; link < links.from[task + 1]; link++)
        if (links.other[link] === list[i]) break scan;
      for (let link = afters.from[project]; link < afters.from[project + 1]; link++)
        if (afters.other[link] === flat.tasks.project[list[i]]) break scan;
    }
    const to = from + way * below(random, reach + 1);
    for (let i = from; i !== to; i += way) list[i] = list[i + way];
    list[to] = task;
  }

  private mutateChoices(): void {
    const { random, flat } = this.desk.search;
    const { list, count, mode, preference } = this.desk.draft.scheduler;
    const { firstMode } = flat.tasks;
    while (random() < TUNE.pc) {
      const task = list[below(random, count)];
      const other = firstMode[task] + below(random, firstMode[task + 1] - firstMode[task]);
      if (flat.modes.usable[other]) mode[task] = other;
      if (preference.length > 0) preference[task] = below(random, PREFERENCES);
    }
  }

  /** The member that the child replaces: a near twin that is no better, or else the worst. */
  private placeFor(cost: number, nearness: number): Member | undefined {
    const { members } = this;
    const { list, count, start } = this.desk.draft.scheduler;
    let worst = members[below(this.desk.search.random, members.length)];
    for (const member of members) if (member.cost > worst.cost) worst = member;
    if (cost > worst.cost) return undefined;
    let twin: Member | undefined;
    for (const member of members) {
      const other = member.memo.start;
      let distance = 0;
      for (let i = 0; i < count && distance < nearness; i++)
        distance += Math.abs(other[list[i]] - start[list[i]]);
      if (distance >= nearness) continue;
      if (member.cost < cost) return undefined;
      if (!twin || member.cost > twin.cost) twin = member;
    }
    return twin ?? worst;
  }
}

/** Shortens the schedule of a fixed set of projects with a genetic algorithm. */
export function evolveFinish(search: Search): void {
  const desk = deskFor(search);
  if (search.bestScore === -Infinity || desk.appraiser.best.count < 2) return anneal(desk, 1);
  const population = new Population(desk);
  const tasks = desk.appraiser.best.count;
  while (!search.spent()) {
    const [firstChild, firstShare] = [search.evaluations, search.share()];
    population.found(TUNE.pop);
    for (let progress = 0; progress < 1 && !search.spent();) {
      population.breed((TUNE.div * (1 - progress) * -search.bestScore) / 100);
      progress = Math.max(
        (search.evaluations - firstChild) / (TUNE.kids * tasks * tasks),
        (search.share() - firstShare) / (1 - firstShare),
      );
    }
  }
}
