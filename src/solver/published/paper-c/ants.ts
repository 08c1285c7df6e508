// Paper C, 3.2.2: ant generation. A step is a project with its start.
import { pow } from "../../../model/math";
import type { ParametersOf } from "../../../model/paper-algorithms";
import { weighs } from "../../engine/goal";
import { copyOf, type Genes } from "../genes/genome";
import { pick } from "../genes/operators";
import { relocate } from "../genes/permutations";
import { spin } from "../search/roulette";
import { below } from "../../../model/random";
import type { Pheromone } from "./pheromone";
import type { Solution, Strings } from "./strings";
import { PAPER_C } from "../tuning";

export class Ants {
  /** How many starts a project can be asked for: 1 where waiting cannot help. */
  private readonly starts: number[];
  /** η^β for each project and start (equation 14), and its sum for each project. */
  private readonly appeal: number[][];
  private readonly wholeAppeal: number[];
  private readonly periods: number;
  /** The most projects that any ant has found room for. */
  private mostSelected = 0;

  constructor(
    private readonly strings: Strings,
    private readonly parameters: ParametersOf<"mpaco">,
  ) {
    const { problem, goal, options, delayAt, worth } = strings.genome;
    const [value, { length }] = [problem.additive.byFinish, problem.projects];
    this.periods = problem.horizon + 1;
    this.starts = Array.from(length, (_, p) => options[delayAt + problem.tasks.firstOf[p]]);
    const benefits = this.starts.map((count, p) => {
      const byFinish = value.subarray(
        p * this.periods + Math.min(length[p], problem.horizon),
        (p + 1) * this.periods,
      );
      // What does not hang on the finish, such as tasks' own cash flows, counts the same at every start.
      const rest = worth[p] - byFinish.reduce((most, each) => Math.max(most, each));
      return Array.from(
        { length: count },
        (_, start) => rest + byFinish[Math.min(start, byFinish.length - 1)],
      );
    });
    const greatest = weighs(goal, "NPV") ? worth.reduce((most, each) => Math.max(most, each), 0) : 0;
    const visibility = (benefit: number): number =>
      greatest > 0 ? Math.max(PAPER_C.minVisibility, benefit / greatest) : 1;
    this.appeal = benefits.map((row) => row.map((benefit) => pow(visibility(benefit), parameters.beta)));
    this.wholeAppeal = this.appeal.map((row) => row.reduce((sum, each) => sum + each, 0));
  }

  /** The steps of a solution, as the pheromone knows them. */
  walkOf({ steps }: Solution): number[] {
    return steps.map(({ project, start }) => this.stepOf(project, start));
  }

  /** One ant. It takes modes, crews and the order of tasks, of which the paper has none, from `model`. */
  generate(pheromone: Pheromone, model: Genes): Genes {
    const { strings } = this;
    const { genome, random } = strings;
    const { builder } = strings.trials;
    const genes = copyOf(model);
    const open = Array.from(genes.order).filter((project) => !genome.problem.rules.never[project]);
    for (const project of open) genome.setLeftOut(genes, project, true);
    // An ant that took all it could would never find a plan that is small and level.
    const most = random() < 0.3 ? Infinity : 1 + below(random, this.mostSelected);
    const levels =
      genome.adds("chained ants") && weighs(genome.goal, "Variation") && random() < PAPER_C.levellingShare;
    builder.begin(genes);
    for (let turn = 0, last = -1, edge = 0; open.length > 0 && turn < most;) {
      const step = last < 0 ? this.firstStep(open) : this.nextStep(open, pheromone, last);
      const project = Math.floor(step / this.periods);
      open.splice(open.indexOf(project), 1);
      const follows = edge + genome.problem.projects.length[project] < this.periods;
      strings.setStart(genes, project, levels ? (follows ? edge : 0) : step % this.periods);
      if (builder.offer(genes, project)) {
        relocate(genes.order, genes.order.indexOf(project), turn++);
        const { start, finish } = builder.spanOf(project);
        this.mostSelected = Math.max(this.mostSelected, turn);
        [last, edge] = [this.stepOf(project, start), finish];
      } else genome.setLeftOut(genes, project, true);
    }
    return genes;
  }

  private stepOf(project: number, start: number): number {
    return project * this.periods + Math.min(start, this.starts[project] - 1);
  }

  /** Any project; the earlier a start, the likelier (equation 13). */
  private firstStep(open: number[]): number {
    const { random } = this.strings;
    const project = pick(random, open);
    const chances = this.appeal[project].map((_, start) => this.periods - 1 - start);
    return this.stepOf(project, spin(random, chances));
  }

  /** A roulette wheel on τ^α η^β (equations 15 and 16): a slot for each project at the untrodden τ, and one for what each trail adds. */
  private nextStep(open: number[], pheromone: Pheromone, last: number): number {
    const { random } = this.strings;
    const { alpha } = this.parameters;
    const usual = pow(pheromone.untrodden, alpha);
    const weights = open.map((project) => usual * this.wholeAppeal[project]);
    const trodden: number[] = [];
    for (const [step, level] of pheromone.from(last) ?? []) {
      const project = Math.floor(step / this.periods);
      if (!open.includes(project)) continue;
      trodden.push(step);
      weights.push((pow(level, alpha) - usual) * this.appeal[project][step % this.periods]);
    }
    const slot = spin(random, weights);
    return trodden[slot - open.length] ?? this.stepOf(open[slot], spin(random, this.appeal[open[slot]]));
  }
}
