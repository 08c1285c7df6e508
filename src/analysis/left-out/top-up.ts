// Adds to a plan whatever fits and pays. It uses the test by which reasons are given, so none says that a search missed one.
import { taskCount } from "../../model/size";
import { measure } from "../../model/measures";
import type { Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { verify } from "../../model/verify";
import { beats } from "../better-plan";
import { byId } from "../changes";
import { gainOf, Outsiders } from "./outsiders";
import type { Room } from "./room";

/** It runs on the caller's thread, so it gives up after this many looks at a task in a period: a few seconds. */
const MAX_WORK = 50_000_000;
/** What it costs to load and check a plan, for each task, in the same unit. */
const WORK_OF_CHECKING = 200;

class TopUp {
  private work = 0;
  private readonly tasks: number;

  constructor(
    private readonly portfolio: Portfolio,
    private readonly until: number,
  ) {
    this.tasks = taskCount(portfolio);
  }

  get isOver(): boolean {
    return this.work > MAX_WORK || Date.now() > this.until;
  }

  /** Half of what is left goes on looking for rooms, so that some is left for taking them. */
  private isHalfOver(): () => boolean {
    const [work, time] = [(this.work + MAX_WORK) / 2, (Date.now() + this.until) / 2];
    return () => this.work > work || Date.now() > time;
  }

  /** The plan with the musts that it lacks, wherever they do least harm. Undefined if one finds no room. */
  withMusts(plan: Schedule): Schedule | undefined {
    const selected = byId(plan.projects);
    const musts = this.portfolio.projects.filter(({ id, status }) => status === "must" && !selected.has(id));
    if (musts.length === 0) return plan;
    const outsiders = this.outsidersOf(plan);
    const added: Room[] = [];
    for (const bundle of new Set(musts.map(({ id }) => outsiders.bundles.get(id)!))) {
      const rooms = this.take(outsiders, bundle, true);
      if (rooms.length === 0) return undefined;
      added.push(...rooms);
    }
    return this.joined(plan, outsiders, added);
  }

  /** One pass, the greatest gain first. Undefined where it adds nothing. */
  withMore(plan: Schedule): Schedule | undefined {
    const outsiders = this.outsidersOf(plan);
    const isHalfOver = this.isHalfOver();
    const paying: { bundle: string[]; gain: number }[] = [];
    for (const bundle of new Set(outsiders.bundles.values())) {
      if (paying.length > 0 && isHalfOver()) break;
      const gain = gainOf(this.find(outsiders, bundle));
      if (gain > 0) paying.push({ bundle, gain });
    }
    const added = paying
      .sort((a, b) => b.gain - a.gain)
      .map(({ bundle }) => this.take(outsiders, bundle))
      .filter((rooms) => rooms.length > 0);
    if (added.length === 0) return undefined;
    const before = measure(this.portfolio, plan);
    // The final check books work apart from the explainers. Should it refuse the whole, it may yet take the first part.
    for (let count = added.length; count > 0; count >>= 1) {
      const more = this.joined(plan, outsiders, added.slice(0, count).flat());
      if (
        verify(this.portfolio, more).length === 0 &&
        beats(this.portfolio, measure(this.portfolio, more), before)
      )
        return more;
    }
    return undefined;
  }

  private outsidersOf(plan: Schedule): Outsiders {
    this.work += WORK_OF_CHECKING * this.tasks;
    return new Outsiders(this.portfolio, plan, { isQuick: true });
  }

  private find(outsiders: Outsiders, bundle: string[], atAnyPrice = false): Room[] {
    if (this.isOver) return [];
    for (const id of bundle)
      for (const { tasks } of outsiders.options.get(id)!) this.work += tasks.length * this.portfolio.horizon;
    const { extraWork } = outsiders.explainer;
    const rooms = outsiders.roomsFor(bundle, atAnyPrice);
    this.work += outsiders.explainer.extraWork - extraWork;
    return Array.isArray(rooms) ? rooms : [];
  }

  private take(outsiders: Outsiders, bundle: string[], atAnyPrice = false): Room[] {
    const rooms = this.find(outsiders, bundle, atAnyPrice);
    for (const room of rooms) outsiders.explainer.add(room);
    return rooms;
  }

  /** In the portfolio's order, as every plan is. */
  private joined(plan: Schedule, { explainer, options }: Outsiders, rooms: Room[]): Schedule {
    const lines = byId([...plan.projects, ...explainer.planned(rooms)]);
    return { projects: [...options.keys()].flatMap((id) => lines.get(id) ?? []) };
  }
}

/** A feasible plan for one objective, with every project added that fits and pays. It stops at the time `until`. */
export function toppedUp(portfolio: Portfolio, plan: Schedule, until = Infinity): Schedule {
  const topUp = new TopUp(portfolio, until);
  const isFull = ({ projects }: Schedule): boolean => projects.length === portfolio.projects.length;
  let best = plan;
  for (let more: Schedule | undefined = plan; more && !isFull((best = more)) && !topUp.isOver;)
    more = topUp.withMore(best);
  return best;
}

/** A plan that lacks only musts, with those added where there is room for them. It has yet to be checked. */
export function withMusts(portfolio: Portfolio, plan: Schedule): Schedule | undefined {
  return new TopUp(portfolio, Infinity).withMusts(plan);
}
