import { OBJECTIVES, type BuiltInObjective } from "../model/objectives";

/** What takes a problem beyond classic selection and scheduling. A refusal names the first, so causes precede effects. */
const EXTENSIONS = {
  totals: "the objectives Most and Least",
  options: "projects with options",
  units: "Max units",
  shares: "divisible projects",
  "fixed value": "NPV if not done, or a synergy of projects that are all done",
  "change costs": "a Change cost",
  "either-or needs": "Requires with “or”",
  interest: "Interest",
  reinvestment: "Reinvest",
  "share rules": "a rule on a share",
  "dated rules": "a rule for some periods only",
  floors: "a least amount to be used",
  inflows: "negative use",
  "synergies of options": "a synergy of projects with options",
} as const;

/** Each as it reads after "cannot take". Those that are slow to detect come last. */
const STRUCTURE = {
  ...EXTENSIONS,
  "several objectives": "several objectives",
  tasks: "projects with several tasks",
  modes: "tasks with several modes",
  splits: "tasks that may be split",
  crews: "tasks that need people",
  "generalised links": "links other than finish to start, or with a negative lag",
  "project links": "After links",
  "latest starts": "a Latest start",
  "varying use": "use that varies over a project's life",
  "running accounts": "resources that carry over",
  "open counts": "a least number of projects that the mandatory ones do not make up",
  "task money": "money that hangs on tasks",
  "delay may pay": "work that is better done late",
} as const;

/** Something about a problem that an engine has to be built for. Each built-in objective is one. */
export type Trait = BuiltInObjective | keyof typeof STRUCTURE;

const TRAITS = [...OBJECTIVES, ...Object.keys(STRUCTURE)] as Trait[];

export function traitInWords(trait: Trait): string {
  return trait in STRUCTURE ? STRUCTURE[trait as keyof typeof STRUCTURE] : `the objective ${trait}`;
}

/** The traits of one problem. Each is detected when first asked about. */
export class Traits {
  private readonly known = new Map<Trait, boolean>();

  constructor(private readonly detect: (trait: Trait) => boolean) {}

  has(trait: Trait): boolean {
    if (!this.known.has(trait)) this.known.set(trait, this.detect(trait));
    return this.known.get(trait)!;
  }

  /** A trait that the problem has and an engine does not list, if there is one. */
  firstBeyond(supported: ReadonlySet<Trait>): Trait | undefined {
    return TRAITS.find((trait) => !supported.has(trait) && this.has(trait));
  }

  areWithin(supported: ReadonlySet<Trait>): boolean {
    return this.firstBeyond(supported) === undefined;
  }
}

/** Whether a plan only chooses projects and places their work, and leaving work out never breaks a limit on amounts. */
export function isClassic({ traits }: { traits: Traits }): boolean {
  return !Object.keys(EXTENSIONS).some((trait) => traits.has(trait as Trait));
}
