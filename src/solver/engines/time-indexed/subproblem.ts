import type { Problem } from "../../../compile/problem";
import { startsOf } from "../../../compile/windows";
import type { PlacedTask } from "../../../evaluate/ledger";
import { log } from "../../../model/math";
import type { Random } from "../../../model/random";
import { PRICING } from "./parameters";
import { wayOf, type Gains, type Way } from "./ways";

/** A task, or a project's start or finish. Its states are its modes and times. */
interface Node {
  mode: number[];
  /** Each state's start, and each state's finish. */
  times: [start: number[], finish: number[]];
  gain: number[];
  /** The ends of links that it holds: those from earlier nodes, and those to later ones. */
  ends: [earlier: End[], later: End[]];
}

/** One end of a link, which says: the earlier end's time + lag ≤ the later end's time. */
interface End {
  node: Node;
  /** The time that each of the node's states has at this end. */
  times: number[];
  lag: number;
  /** For each time: what the rest of the project can gain with this end there. */
  message: Float64Array;
  other: End;
}

function nodeOf(): Node {
  return { mode: [], times: [[], []], gain: [], ends: [[], []] };
}

function addState(node: Node, mode: number, start: number, finish: number, gain: number): void {
  node.mode.push(mode);
  node.times[0].push(start);
  node.times[1].push(finish);
  node.gain.push(gain);
}

/**
 * The pricing subproblem: the way to do one project that gains most, when limits are paid for instead of kept.
 * It passes messages along the links (Kolmogorov's TRW-S, 2006). That is dynamic programming on a chain, and on
 * any other network still gives a bound at every pass.
 */
export class Subproblem {
  /** No unbroken way gains more. */
  bound = Infinity;
  /** States read since the caller last set it to 0. */
  work = 0;
  /** Every link leads to a later one. */
  private readonly nodes: Node[] = [];
  private readonly tasks: Node[] = [];
  private readonly belief: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly option: number,
    private readonly amount: number,
    gains: Gains,
  ) {
    const { tasks, modes, windows } = problem;
    const { from, other, fromFinish, toFinish, lag } = tasks.predecessors;
    const first = tasks.firstOf[option];
    const [follows, precedes] = [new Set<Node>(), new Set<Node>()];
    for (let task = first; task < tasks.firstOf[option + 1]; task++) {
      const node = nodeOf();
      for (let mode = tasks.firstMode[task]; mode < tasks.firstMode[task + 1]; mode++)
        for (let [start, last] = startsOf(problem, windows, task, mode); start <= last; start++)
          addState(node, mode, start, start + modes.duration[mode], amount * gains.ofWork(mode, start));
      for (let i = from[task]; i < from[task + 1]; i++) {
        const earlier = this.tasks[other[i] - first];
        this.link(earlier, fromFinish[i], node, toFinish[i], lag[i]);
        if (lag[i] >= 0 && !toFinish[i]) follows.add(node);
        if (lag[i] >= 0 && fromFinish[i]) precedes.add(earlier);
      }
      this.tasks.push(node);
      this.nodes.push(node);
    }
    const { latestStart, earliestFinish } = windows.projects;
    this.addEdge(0, follows, (time) =>
      time > latestStart[option] ? -Infinity : gains.ofStart(option, time),
    );
    this.addEdge(1, precedes, (time) =>
      time < earliestFinish[option] ? -Infinity : gains.ofFinish(option, time, amount),
    );
    this.belief = new Float64Array(this.nodes.reduce((most, { gain }) => Math.max(most, gain.length), 0));
  }

  /** Passes messages to and fro until the bound falls by less than `slight`. */
  solve(slight: number): void {
    for (let pass = 0, before = Infinity; pass < PRICING.maxPasses; pass++) {
      if (pass > 0) this.sweep(1);
      this.bound = Math.min(this.bound, this.sweep(0));
      if (!(before - this.bound > slight)) return;
      before = this.bound;
    }
  }

  /** A good way, placed task by task. At a temperature above 0 it is drawn, the more often the more it gains. */
  draw(temperature: number, random: Random): Way | undefined {
    const taken = new Map<Node, number>();
    for (const node of this.nodes) {
      const belief = this.beliefOf(node, [node.ends[1]]);
      for (const { times, lag, other } of node.ends[0]) {
        const earliest = other.times[taken.get(other.node)!] + lag;
        for (let state = 0; state < times.length; state++)
          if (times[state] < earliest) belief[state] = -Infinity;
      }
      let most = -Infinity;
      for (let state = 0; state < node.gain.length; state++) most = Math.max(most, belief[state]);
      if (most === -Infinity) return undefined;
      const reach = most - PRICING.reach * temperature;
      let best = -Infinity;
      for (let state = 0; state < node.gain.length; state++) {
        if (belief[state] < reach) continue;
        // Gumbel noise, of which the greatest falls on each state as often as the softmax says.
        const score = belief[state] - temperature * log(1e-12 - log(1 - random()));
        if (score <= best) continue;
        best = score;
        taken.set(node, state);
      }
    }
    const work = this.tasks.map((node): PlacedTask => ({
      mode: node.mode[taken.get(node)!],
      start: node.times[0][taken.get(node)!],
    }));
    return wayOf(this.problem, this.option, this.amount, work);
  }

  private link(earlier: Node, fromFinish: number, later: Node, toFinish: number, lag: number): void {
    const [from, to] = [earlier.times[fromFinish], later.times[toFinish]].map(
      (times, i) =>
        ({
          node: i ? later : earlier,
          times,
          lag,
          message: new Float64Array(this.problem.horizon + 1),
        }) as End,
    );
    [from.other, to.other] = [to, from];
    earlier.ends[1].push(from);
    later.ends[0].push(to);
  }

  /**
   * Counts what hangs on the project's start (0) or finish (1). Where links do not settle which task has it, a node of
   * its own lies outside them all, and may overstate the gain.
   */
  private addEdge(edge: 0 | 1, inner: Set<Node>, gainAt: (time: number) => number): void {
    const outer = this.tasks.filter((node) => !inner.has(node));
    const node = outer.length === 1 ? outer[0] : nodeOf();
    if (outer.length > 1) {
      for (let time = 0; time <= this.problem.horizon; time++) addState(node, -1, time, time, 0);
      for (const task of outer) this.link(edge ? task : node, edge, edge ? node : task, edge, 0);
      this.nodes.splice(edge * this.nodes.length, 0, node);
    }
    node.times[edge].forEach((time, state) => (node.gain[state] += gainAt(time)));
  }

  private beliefOf({ gain }: Node, sides: End[][]): Float64Array {
    const { belief } = this;
    for (let state = 0; state < gain.length; state++) belief[state] = gain[state];
    for (const ends of sides)
      for (const { times, message } of ends) {
        for (let state = 0; state < gain.length; state++) belief[state] += message[times[state]];
        this.work += gain.length;
      }
    this.work += 3 * gain.length;
    return belief;
  }

  /** Each node in turn hands shares of its belief on, to later nodes (1) or earlier ones (0). Gives what they keep. */
  private sweep(side: 0 | 1): number {
    let bound = 0;
    for (const node of side ? this.nodes : this.nodes.toReversed()) {
      const belief = this.beliefOf(node, node.ends);
      const shares = Math.max(1, node.ends[0].length, node.ends[1].length);
      let most = -Infinity;
      for (let state = 0; state < node.gain.length; state++) most = Math.max(most, belief[state]);
      if (most === -Infinity) return most;
      bound += most * (1 - node.ends[side].length / shares);
      for (const end of node.ends[side]) this.send(end, 1 / shares, side);
    }
    return bound;
  }

  private send({ times, lag, message, other }: End, share: number, side: 0 | 1): void {
    const [{ belief }, sent, last] = [this, other.message.fill(-Infinity), message.length - 1];
    for (let state = 0; state < times.length; state++) {
      const time = side ? Math.max(0, times[state] + lag) : Math.min(last, times[state] - lag);
      if (belief[state] > -Infinity && time >= 0 && time <= last)
        sent[time] = Math.max(sent[time], share * belief[state] - message[times[state]]);
    }
    if (side) for (let time = 1; time <= last; time++) sent[time] = Math.max(sent[time], sent[time - 1]);
    else for (let time = last - 1; time >= 0; time--) sent[time] = Math.max(sent[time], sent[time + 1]);
    this.work += times.length + last;
  }
}
