import type { PlannedProject } from "../../model/plan";
import type { Project } from "../../model/portfolio";

/** The best way found to add a project to a plan, with the others left as they are. */
export interface Room {
  project: Project;
  /** The slot from which it is laid out. */
  start: number;
  /** On the objective, after any change cost. */
  gain: number;
}

export interface Terms {
  /** True where a way that gains nothing will do. */
  atAnyPrice?: boolean;
  /** Projects that it may need, and that are to come in with it. */
  partners?: ReadonlySet<string>;
}

/** A plan to which projects are added on trial. It takes no notice of `all or none` rules, which `bundles.ts` keeps. */
export interface Explainer {
  /** What doing a project is meant to do, as clauses: `adds NPV`, and `would add no NPV`. */
  readonly aim: { gains: string; noGain: string };
  /** What its tries have cost beyond a look at each task in each period, in such looks. */
  readonly extraWork: number;
  /** Or else a clause that follows "because". */
  roomFor(project: Project, terms?: Terms): Room | string;
  add(room: Room): void;
  remove(room: Room): void;
  /** These rooms, which have been added, as lines of a plan. */
  planned(rooms: readonly Room[]): PlannedProject[];
}
