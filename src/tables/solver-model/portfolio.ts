// A Solver model as a portfolio of one period: a project for each changing cell, and a resource or rule for each constraint.
import type { Portfolio, Project, Resource, Rule } from "../../model/portfolio";
import { textOf } from "../cells/text";
import { LIMITS } from "../grid/limits";
import { presentationByNames } from "../records/presentation";
import {
  addressOf,
  placeOf,
  Refusal,
  RELATION_WORDS,
  type Constraint,
  type LinearModel,
  type Variable,
} from "../grid/solver-model";
import { isBinary, rangesOf, upperLimits, type Range } from "./ranges";

/** An objective so labelled is money to be gained, as a table's NPV is. Any other keeps its own name. */
const MONEY = /\bnpv\b|present (?:value|worth)|profit|return|benefit|contribution|income|revenue/i;
const TOLERANCE = 1e-9;

function projectOf(variable: Variable, range: Range): Project {
  const { label: id } = variable;
  const { min, max, whole } = range;
  const place = placeOf("Projects", variable);
  return {
    id,
    status: max === 0 ? "never" : min > 0 ? "must" : "optional",
    benefit: 0,
    npv: 0,
    benefits: [],
    cashProfile: [],
    ...(max > 0 && !isBinary(range) && { amounts: { min: whole ? Math.max(1, min) : min, max, whole } }),
    requires: [],
    after: [],
    excludes: [],
    hasTasks: false,
    tasks: [
      {
        id,
        predecessors: [],
        split: false,
        modes: [{ id: "", duration: 1, cashFlow: 0, demands: [], crew: [] }],
      },
    ],
    places: { row: place, status: place },
  };
}

/** `Budget − Spend >= 0` is a limit on Spend. */
function upright(constraint: Constraint): Constraint {
  const { terms, relation } = constraint;
  if (relation === "=" || terms.some(([, each]) => each > 0)) return constraint;
  const [negated] = upperLimits({ ...constraint, relation: ">=" });
  return { ...constraint, ...negated, relation: relation === "<=" ? ">=" : "<=", limitAt: undefined };
}

class Builder {
  readonly projects: Project[];
  readonly resources: Resource[] = [];
  readonly rules: Rule[] = [];
  /** How many constraints each cell is the limit of. */
  private readonly limitCells = new Map<string, number>();

  constructor(
    { variables, constraints }: LinearModel,
    private readonly ranges: Range[],
  ) {
    this.projects = variables.map((variable, i) => projectOf(variable, ranges[i]));
    for (const address of constraints.flatMap(({ limitAt }) => (limitAt ? addressOf(limitAt) : [])))
      this.limitCells.set(address, (this.limitCells.get(address) ?? 0) + 1);
  }

  addFigures({ label, terms }: Pick<Constraint, "label" | "terms">): void {
    for (const [i, each] of terms) this.projects[i].figures = { ...this.projects[i].figures, [label]: each };
  }

  add(constraint: Constraint): void {
    const { terms, relation, limit, label } = constraint;
    const areBinary = terms.every(([i]) => isBinary(this.ranges[i]));
    if (areBinary && this.addLink(constraint)) return;
    const isCount =
      areBinary && terms.every(([, each]) => each === 1) && Number.isInteger(limit) && limit >= 0;
    if (relation === "<=" && !isCount && this.resources.length < LIMITS.resources)
      return this.addResource(constraint);
    if (!isCount) this.addFigures(constraint);
    this.rules.push({
      kind: RELATION_WORDS[relation],
      projects: terms.map(([i]) => this.projects[i].id),
      value: limit,
      ...(!isCount && { of: label, label: "all" }),
      places: {
        row: placeOf("Rules", constraint),
        ...(this.hasOwnCell(constraint) && { value: placeOf("Rules", constraint.limitAt!) }),
      },
    });
  }

  /** What-if may type a new limit in such a cell, which must then change nothing else. */
  private hasOwnCell({ limitAt }: Constraint): boolean {
    return limitAt ? this.limitCells.get(addressOf(limitAt)) === 1 : false;
  }

  /** A <= B says that A requires B. */
  private addLink(constraint: Constraint): boolean {
    const [{ terms, limit }, ...more] = upperLimits(constraint);
    if (more.length > 0 || limit !== 0 || terms.length !== 2 || terms[0][1] !== -terms[1][1]) return false;
    const [needy, needed] = terms.toSorted(([, a], [, b]) => b - a).map(([i]) => this.projects[i]);
    if (!needy.requires.includes(needed.id)) needy.requires.push(needed.id);
    needy.places!.requires ??= placeOf("Projects", constraint);
    return true;
  }

  private addResource(constraint: Constraint): void {
    const { label, terms, limit, limitAt } = constraint;
    for (const [i, amount] of terms)
      this.projects[i].tasks[0].modes[0].demands.push({ resource: this.resources.length, amount });
    const place = placeOf("Resources", limitAt ?? constraint);
    this.resources.push({
      id: label,
      type: "total",
      capacity: [limit],
      unitCost: 0,
      ...(this.hasOwnCell(constraint) && { capacityPlaces: [place] }),
      places: { row: placeOf("Resources", constraint), capacity: place },
    });
  }
}

export function portfolioOf(model: LinearModel): Portfolio | Refusal {
  const { objective, constraints } = model;
  const ranges = rangesOf(model);
  if (ranges instanceof Refusal) return ranges;
  const builder = new Builder(model, ranges);
  for (const constraint of constraints) {
    const figures = [constraint.limit, ...constraint.terms.map(([, each]) => each)];
    const vast = figures.find((figure) => !(Math.abs(figure) <= LIMITS.figure));
    // People type 1E+30 for no limit.
    if (upperLimits(constraint).every(({ limit }) => limit > LIMITS.figure)) continue;
    if (vast !== undefined)
      return new Refusal(
        "broken-model",
        `Solver's constraint here has a figure of ${textOf(vast)}, which is too large.`,
        constraint,
      );
    if (constraint.terms.length > 0) builder.add(upright(constraint));
    else if (upperLimits(constraint).some(({ limit }) => limit < -TOLERANCE))
      return new Refusal(
        "broken-model",
        "Solver's constraint on this cell is broken whatever the changing cells hold. Correct it in Data > Solver.",
        constraint,
      );
  }
  const { projects, resources, rules } = builder;
  const isNpv = objective.sense === "most" && objective.constant === 0 && MONEY.test(objective.label);
  if (isNpv) for (const [i, each] of objective.terms) projects[i].npv = each;
  else builder.addFigures(objective);
  return {
    horizon: 1,
    calendar: { unit: "year" },
    discounting: { rate: 0, periodsPerYear: 1, convention: "end" },
    benefitsBy: "finish",
    objectives: [isNpv ? "NPV" : `${objective.sense === "most" ? "Most" : "Least"} ${objective.label}`],
    weights: [1],
    compensation: 0.6,
    estimate: { kind: "likely", optimism: 0.5, confidence: 0.8 },
    projects,
    resources,
    rules,
    people: [],
    ...(objective.constant !== 0 && { constants: { [objective.label]: objective.constant } }),
    presentation: presentationByNames(resources, objective.label),
    places: { objective: placeOf("Settings", objective) },
  };
}
