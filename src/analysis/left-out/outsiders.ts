import { compile } from "../../compile/compile";
import { optionsById } from "../../model/options";
import type { Schedule } from "../../model/plan";
import type { Portfolio, Project } from "../../model/portfolio";
import { selectability, type Selectability } from "../../model/selectable";
import { suitsEvaluator } from "../as-planned";
import { byId } from "../changes";
import { BY_ID, projectsIn, type Voice } from "../voice";
import { bundlesOf } from "./bundles";
import { EvaluatorExplainer } from "./by-evaluator";
import { MarginExplainer } from "./by-margin";
import { fitsAndPays, MIN_GAIN } from "./phrases";
import type { Explainer, Room, Terms } from "./room";

/** Why a bundle is out, and the member that this is said of. Without one, it follows "it goes only with B, and". */
interface Obstacle {
  id?: string;
  reason: string;
}

export const gainOf = (rooms: readonly Room[]): number => rooms.reduce((sum, { gain }) => sum + gain, 0);

/** The projects that a plan leaves out: where there is room for each, or why there is none. */
export class Outsiders {
  readonly explainer: Explainer;
  readonly bundles: Map<string, string[]>;
  readonly options: Map<string, Project[]>;
  private readonly impossible: Selectability["impossible"];
  private readonly obstacles: Map<Project, string>;
  private readonly voice: Voice;
  private readonly verdicts = new Map<string[], Room[] | Obstacle>();

  /** `isQuick` spares the work of finding just the right reason, for a caller that only wants rooms. */
  constructor(
    private readonly portfolio: Portfolio,
    plan: Schedule,
    { isQuick = false, voice = BY_ID } = {},
  ) {
    this.voice = voice;
    const problem = compile(portfolio);
    const selected = byId(plan.projects);
    const { impossible, impossibleOptions } = selectability(portfolio);
    this.explainer = suitsEvaluator(problem)
      ? new EvaluatorExplainer(problem, plan, voice)
      : new MarginExplainer(portfolio, plan, voice, isQuick);
    this.impossible = impossible;
    this.obstacles = new Map(impossibleOptions.map(({ project, reason }) => [project, reason]));
    this.options = optionsById(portfolio.projects);
    this.bundles = bundlesOf(
      portfolio,
      [...this.options.keys()].filter((id) => !selected.has(id)),
    );
  }

  /** A clause that follows "because". */
  reasonFor(id: string): string {
    const bundle = this.bundles.get(id)!;
    if (!this.verdicts.has(bundle)) this.verdicts.set(bundle, this.roomsFor(bundle));
    const verdict = this.verdicts.get(bundle)!;
    const partners = projectsIn(
      this.voice,
      bundle.filter((each) => each !== id),
    );
    if (Array.isArray(verdict)) {
      const option = verdict.find(({ project }) => project.id === id)?.project.option;
      const reason = fitsAndPays(this.portfolio, this.explainer.aim.gains, partners);
      return option === undefined ? reason : `with ${option}, ${reason}`;
    }
    if (verdict.id === id) return verdict.reason;
    if (verdict.id === undefined) return `it goes only with ${partners}, and ${verdict.reason}`;
    return (
      this.ruledOut(id) ??
      `it goes only with ${this.voice.name(verdict.id)}, which is out because ${verdict.reason}`
    );
  }

  /** A room for each of a bundle's projects, where they fit together and pay. Nothing is added. */
  roomsFor(bundle: readonly string[], atAnyPrice = false): Room[] | Obstacle {
    const { explainer } = this;
    if (bundle.length === 1) {
      const room = this.roomFor(bundle[0], { atAnyPrice });
      return typeof room === "string" ? { id: bundle[0], reason: room } : [room];
    }
    const partners = new Set(bundle);
    const terms = { atAnyPrice: true, partners };
    const first = bundle.find((id) => this.options.get(id)!.every(({ status }) => status === "never"));
    for (const id of first === undefined ? bundle : [first]) {
      // One that follows a partner has no dates until that has.
      const follows = this.options.get(id)![0].after.some(({ from }) => partners.has(from));
      const room = follows ? this.ruledOut(id) : this.roomFor(id, terms);
      if (typeof room === "string") return { id, reason: room };
    }
    const rooms: Room[] = [];
    try {
      for (const id of bundle) {
        const room = this.roomFor(id, terms);
        if (typeof room === "string") return { reason: `no room was found for them together: ${room}` };
        explainer.add(room);
        rooms.push(room);
      }
      const pays = atAnyPrice || gainOf(rooms) > MIN_GAIN;
      return pays ? rooms : { reason: `together they ${explainer.aim.noGain} in the room found for them` };
    } finally {
      for (const room of rooms.toReversed()) explainer.remove(room);
    }
  }

  private ruledOut(id: string): string | undefined {
    if (this.options.get(id)!.every(({ status }) => status === "never")) return "it is marked never";
    return this.impossible.get(id)?.reason;
  }

  /** For its best option. */
  private roomFor(id: string, terms: Terms): Room | string {
    const reason = this.ruledOut(id);
    if (reason) return reason;
    const open = this.options.get(id)!.filter(({ status }) => status !== "never");
    const found = open.map(
      (project) => this.obstacles.get(project) ?? this.explainer.roomFor(project, terms),
    );
    const [best] = found.filter((each) => typeof each !== "string").sort((a, b) => b.gain - a.gain);
    if (best || new Set(found).size === 1) return best ?? found[0];
    return found.map((each, i) => `with ${open[i].option}, ${each as string}`).join("; ");
  }
}
