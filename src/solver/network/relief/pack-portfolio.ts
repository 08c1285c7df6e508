import type { Search } from "../../engine/search";
import { reaches } from "../../goal";
import { anneal } from "../anneal/anneal";
import { deskFor, type Desk } from "../desk";
import { Relief } from "./relief";
import { Shortlist, SL, type Experience } from "./shortlist";

export const PK = {
  slotRise: 20,
  linkRise: 50,
  totalRise: 8,
  sink: 400,
  fslotRise: 24,
  flinkRise: 100,
  fsink: 1200,
  flf: 1,
  th0: 12,
  th1: 2,
  pth0: 12,
  pth1: 2,
  effort: 300,
  grow: 1.15,
  sweeps: 20,
  polish: 0.7,
  gain: 0.01,
  abort: 0.4,
  plen: 4000,
  keep: 1,
  near: 0.04,
  sa: 0.1,
  fresh: 0.5,
  jit: 0.15,
  feffort: 600,
  fgrow: 1.1,
};

export interface Packing extends Experience {
  /** How many sweeps a trial gets. */
  effort: number;
}

/** Whether some project is worth more if it finishes sooner. */
function rewardsHaste({ search }: Desk): boolean {
  const { projects, horizon } = search.flat;
  return projects.length.some(
    (length, p) =>
      projects.value[p * (horizon + 1) + Math.min(length, horizon)] >
      projects.value[p * (horizon + 1) + horizon],
  );
}

class Packer {
  readonly relief: Relief;
  readonly hasty: boolean;

  constructor(private readonly desk: Desk) {
    this.hasty = rewardsHaste(desk);
    this.relief = new Relief(
      desk,
      desk.resources!,
      desk.search.flat.horizon,
      this.hasty ? PK : { ...PK, slotRise: PK.fslotRise, linkRise: PK.flinkRise, sink: PK.fsink },
    );
  }

  private valueAt(project: number, finish: number): number {
    const { projects, horizon } = this.desk.search.flat;
    return projects.value[project * (horizon + 1) + Math.max(0, Math.min(Math.round(finish), horizon))];
  }

  /** What a period's delay costs a project, taken over a few periods so that a step in its value is felt from afar. */
  private slopeAt(project: number, finish: number): number {
    const { projects } = this.desk.search.flat;
    const from = Math.max(projects.length[project], finish - 4);
    return Math.max(0, this.valueAt(project, from) - this.valueAt(project, from + 5)) / 5;
  }

  /** For each project, when it would finish if the best plan took it in by its worth for its size, and what it would add. */
  prospects(): { finish: Float64Array; worth: Float64Array } {
    const { flat, workload } = this.desk.draft;
    const { horizon, projects } = flat;
    const { size } = workload;
    const { chosen } = this.desk.appraiser.best;
    const ranked = [...chosen.keys()].sort(
      (a, b) => workload.worth[b] / size[b] - workload.worth[a] / size[a],
    );
    const pace =
      horizon /
      Math.max(
        0.85,
        chosen.reduce((sum, isIn, p) => sum + isIn * size[p], 0),
      );
    const [finish, worth] = [new Float64Array(projects.count), new Float64Array(projects.count)];
    let ahead = 0;
    for (const p of ranked) {
      finish[p] = Math.min(
        projects.deadline[p],
        Math.max(projects.earliestStart[p] + projects.length[p], (ahead + size[p]) * pace),
      );
      ahead += chosen[p] * size[p];
    }
    let slopeBehind = 0;
    for (const p of ranked.reverse()) {
      worth[p] = this.valueAt(p, finish[p]) - size[p] * pace * slopeBehind;
      slopeBehind += chosen[p] * this.slopeAt(p, finish[p]);
    }
    return { finish, worth };
  }

  /** Lays out a selection: projects of the best plan stay where they are, and others go where they would finish. */
  layOut(chosen: Uint8Array, finish: Float64Array, stays = false): void {
    const { relief, desk } = this;
    const { flat, workload } = desk.draft;
    const { best } = desk.appraiser;
    const { project } = flat.tasks;
    const { random } = desk.search;
    const goesOn = !this.hasty && PK.keep && relief.chosen.includes(1);
    const from = goesOn ? relief.chosen.slice() : best.chosen;
    if (!goesOn) {
      relief.mode.set(best.mode);
      relief.start.set(best.start);
    }
    relief.chosen.set(chosen);
    const fresh = this.hasty && !stays && random() < PK.fresh;
    if (fresh) {
      const { size, worth } = workload;
      const merit = worth.map((each, p) => (each / size[p]) * (1 + PK.jit * (2 * random() - 1)));
      const ranked = [...chosen.keys()].filter((p) => chosen[p]).sort((a, b) => merit[b] - merit[a]);
      const pace =
        flat.horizon /
        Math.max(
          0.85,
          ranked.reduce((sum, p) => sum + size[p], 0),
        );
      let ahead = 0;
      for (const p of ranked) finish[p] = Math.max(flat.projects.length[p], (ahead += size[p]) * pace);
    }
    for (let task = 0; task < project.length; task++) {
      const p = project[task];
      if (!chosen[p] || (from[p] && !fresh)) continue;
      const stretch = Math.min(this.hasty ? 1 : Infinity, finish[p] / Math.max(1, flat.projects.length[p]));
      relief.mode[task] = workload.quickest[task];
      relief.start[task] =
        finish[p] - stretch * (workload.tail[task] + flat.modes.duration[workload.quickest[task]]);
    }
    if (!goesOn) {
      relief.harvest();
      relief.start.set(desk.draft.scheduler.start);
      relief.calm();
    }
    relief.book(flat.horizon);
  }

  /** Relieves the layout while the pull on projects' ends slackens. Says whether the selection was made to fit. */
  pack(effort: number, hardest: number, gentlest: number, givesUp: boolean): number {
    const { relief } = this;
    const { search, appraiser } = this.desk;
    const chosen = [...relief.chosen.keys()].filter((p) => relief.chosen[p]);
    const typicalSlope =
      chosen.reduce((sum, p) => sum + this.slopeAt(p, relief.endOf(p)), 0) / chosen.length || 1;
    const [firstSweep, firstShare] = [search.evaluations, search.share()];
    let nearest = Infinity;
    for (let progress = 0; progress < 1 && !search.spent();) {
      const pull = (hardest * (gentlest / hardest) ** progress) / typicalSlope;
      let hoped = 0;
      for (const p of this.hasty ? chosen : []) {
        relief.setPull(p, pull * this.slopeAt(p, relief.endOf(p)));
        hoped += this.valueAt(p, relief.endOf(p));
      }
      if (this.hasty && givesUp && progress > PK.abort && hoped < search.bestScore)
        return nearest === 0 ? 0 : Infinity;
      const trouble = relief.relieve(PK.sweeps);
      if (trouble === 0 || this.hasty || search.random() < 0.2) {
        relief.harvest();
        nearest = Math.min(nearest, appraiser.fault);
      }
      if (nearest === 0 && !this.hasty) break;
      progress = Math.max(
        (search.evaluations - firstSweep) / effort,
        (search.share() - firstShare) / (1 - firstShare),
      );
    }
    return nearest;
  }
}

/** Chooses and packs a plain network for NPV: tries promising selections in turn, or only refines the best. */
export function packPortfolio(
  search: Search,
  { refines, packing }: { refines: boolean; packing?: Packing },
): Packing | undefined {
  const desk = deskFor(search);
  const { flat, random } = search;
  if (!desk.resources || search.bestScore === -Infinity) return void anneal(desk, 1);
  const { best } = desk.appraiser;
  const packer = new Packer(desk);
  if (!packing && packer.hasty) anneal(desk, PK.sa);
  const known = packing ?? {
    effort: packer.hasty ? PK.effort : PK.feffort,
    awkwardness: Array<number>(flat.projects.count).fill(1),
    tried: new Map(),
  };
  const shortlist = new Shortlist(desk, (p) => packer.relief.hasTimeFor(p, flat.horizon), known);

  let stride = 0.3;
  while (!search.spent()) {
    const { finish, worth } = packer.prospects();
    const before = search.bestScore;
    const typicalWorth =
      Math.abs(before) /
        Math.max(
          1,
          best.chosen.reduce((sum, each) => sum + each, 0),
        ) || 1;
    const guesses = packer.hasty ? worth.map((each) => each * (1 + SL.vnoise * (2 * random() - 1))) : worth;
    const gain = typicalWorth * Math.max(1e-6, stride);
    const proposal =
      refines && packer.hasty
        ? undefined
        : shortlist.propose(
            best.chosen,
            guesses,
            packer.hasty && stride < 0.02 ? -PK.gain * typicalWorth : gain,
            known.effort,
          );
    search.spend(10);
    const incumbent = best.chosen.slice();
    if (proposal) {
      packer.layOut(proposal, finish);
      let nearest = packer.pack(known.effort, PK.th0, PK.th1, true);
      if (packer.hasty && nearest > 0 && nearest <= PK.near * flat.horizon)
        nearest = packer.pack(2 * known.effort, PK.th0 / 2, PK.th1 / 2, true);
      const fitted = nearest === 0;
      shortlist.learn(proposal, incumbent, known.effort, fitted);
      if ((globalThis as any).TRACE)
        console.log(
          search.share().toFixed(2),
          proposal.reduce((a, b) => a + b),
          proposal.reduce((a, b, p) => a + b * desk.draft.workload.size[p], 0).toFixed(3),
          stride.toFixed(3),
          known.effort | 0,
          fitted,
          desk.appraiser.score.toFixed(0),
          search.bestScore.toFixed(0),
        );
    } else if (packer.hasty) {
      packer.layOut(incumbent, finish, refines);
      packer.pack(refines ? PK.plen : known.effort, PK.pth0, PK.pth1, false);
      if ((globalThis as any).TRACE)
        console.log(search.share().toFixed(2), "polish", search.bestScore.toFixed(0));
    }
    if (!reaches(before, search.bestScore))
      stride = proposal ? Math.min(1.3 * stride + 0.001, 0.02 * flat.projects.count) : stride;
    else if (stride > 0.02) stride /= 3;
    else [stride, known.effort] = [0, known.effort * (packer.hasty ? PK.grow : PK.fgrow)];
  }
  return known;
}
