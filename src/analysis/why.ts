import { usagesOf } from "../model/measures";
import { figureOf, isBuiltIn } from "../model/objectives";
import { distinctProjects, titleOf } from "../model/options";
import { hasSchedule, type Plan } from "../model/plan";
import type { Objective, Portfolio, Project } from "../model/portfolio";
import { InputError, type Remark } from "../model/problem";
import { ruleFigures, ruleInWords } from "../model/rules";
import type { Solve } from "../model/run";
import { needsOf, selectability } from "../model/selectable";
import { figureInWords, listed } from "../model/words";
import { exceeds, selectedProjects } from "../model/work";
import { beats, betterInWords, certaintyOf, hedged, type Certainty } from "./better-plan";
import { alteredInWords, changesBetween, difference, gainOn, type Changes } from "./changes";
import { statusClause } from "./conflict/conditions";
import type { AnalysisOptions } from "./inquiry";
import { reasonsLeftOut } from "./left-out";
import { solveVariant } from "./variants";
import { figureName } from "./words";

/** What comes of forcing the opposite choice on a project. */
export interface Why {
  /** Its ID, or `Roof (repair)` where one option was asked about. */
  project: string;
  selected: boolean;
  /** Null where the opposite choice is impossible, or no plan was found for it. */
  npvChange: number | null;
  /** The other projects that come in and go out. */
  adds: string[];
  drops: string[];
  /** One sentence, and two more where it is measured from a better plan than the present one. */
  reason: string;
  /** True where the figure, or the impossibility, is proven. */
  proven: boolean;
  /** Of the figure, where there is one. */
  certainty?: Certainty;
  /** True where the forced plan breaks no rule and beats the present one. */
  better: boolean;
  /** The plan with the opposite choice. */
  forced?: Plan;
  /** The plan that it is measured from: the best known that makes the present choice. */
  base?: Plan;
  /** A plan that beats the present one, where one turned up. */
  betterPlan?: Plan;
  /** What makes the opposite choice impossible. */
  conflict?: Remark[];
  stopped: boolean;
}

/** By its ID or, failing that, by its ID or name in any letter case. */
export function projectCalled({ projects }: Portfolio, text: string): Project {
  const exact = projects.find(({ id }) => id === text);
  const plain = text.trim().toLowerCase();
  const alike = distinctProjects(
    projects.filter(({ id, name }) => id.toLowerCase() === plain || name?.toLowerCase() === plain),
  );
  if (exact || alike.length === 1) return exact ?? alike[0];
  const ids = listed(
    (alike.length > 0 ? alike : distinctProjects(projects)).map(({ id }) => id),
    "or",
  );
  throw new InputError(
    `"${text}" ${alike.length > 0 ? "is the name of several projects" : "is not a project"}. Choose ${ids}.`,
  );
}

/** What is asked about: a project with all its options, or one option, named as `Roof (repair)`. */
export function subjectCalled(portfolio: Portfolio, text: string): { title: string; records: Project[] } {
  const { projects } = portfolio;
  const plain = text.trim().toLowerCase();
  const option = projects.find((each) => each.option !== undefined && titleOf(each).toLowerCase() === plain);
  if (option && !projects.some(({ id }) => id === text)) return { title: titleOf(option), records: [option] };
  const { id } = projectCalled(portfolio, text);
  return { title: id, records: projects.filter((each) => each.id === id) };
}

/** The least share that counts as doing a project whose Min share is 0. */
const TOKEN_SHARE = 0.01;

/** The portfolio in which one of these records must be chosen, or none may be. */
export function forcing(portfolio: Portfolio, records: Project[], isIn: boolean): Portfolio {
  const open = records.filter(({ status }) => status !== "never");
  const wanted = open.length > 0 ? open : records;
  const projects = portfolio.projects.map((project): Project => {
    if (!isIn) return records.includes(project) ? { ...project, status: "never" } : project;
    if (!wanted.includes(project))
      return project.id === records[0].id ? { ...project, status: "never" } : project;
    const { amounts } = project;
    const some = amounts?.min === 0 && {
      ...amounts,
      min: Math.min(amounts.max, amounts.whole ? 1 : TOKEN_SHARE),
    };
    return { ...project, status: "must", ...(some && { amounts: some }) };
  });
  return { ...portfolio, projects };
}

/** What holds a selected project in the plan, apart from its worth. */
function ruleHolding(
  portfolio: Portfolio,
  plan: Plan,
  { id, status, underWay }: Project,
): string | undefined {
  if (status === "must") return underWay ? "it is under way" : "it is a must";
  const rest = selectedProjects(portfolio, plan).filter(({ project }) => project.id !== id);
  const left = new Set(rest.map(({ project }) => project.id));
  const needing = rest
    .map(({ project }) => project)
    .filter(
      (other) =>
        needsOf(other).includes(id) ||
        other.requiresOneOf?.some((ids) => !ids.some((each) => left.has(each))),
    )
    .map((other) => other.id);
  if (needing.length > 0) return `${listed(needing)} ${needing.length > 1 ? "need" : "needs"} it`;
  const broken = ruleFigures(portfolio, rest).find(({ holds }) => !holds);
  if (broken) return `the rule is ${ruleInWords(broken.rule)}`;
  const short = usagesOf(portfolio, rest).findIndex((usage) =>
    usage.some(({ used, limit }) => exceeds(used, limit)),
  );
  return short < 0 ? undefined : `the plan needs the ${portfolio.resources[short].id} that it brings in`;
}

/** "drops A and lowers the NPV by 12", to follow "the best plan with it". */
function effectInWords(
  { objectives }: Portfolio,
  present: Plan,
  forced: Plan,
  { added, dropped, altered }: Changes,
  certainty: Certainty,
): string {
  const npv: Objective[] =
    objectives.includes("NPV") || objectives.every(isBuiltIn) || present.npv === forced.npv ? [] : ["NPV"];
  const charged = difference(present.changeCosts?.cost ?? 0, forced.changeCosts?.cost ?? 0);
  const measures = [...objectives, ...npv].map((objective) => {
    const change = difference(figureOf(objective, present), figureOf(objective, forced));
    const size = figureInWords(Math.abs(change));
    // A proof limits only the objective, and that after any change costs.
    const isBounded = objective === objectives[0] && charged === 0;
    const amount = hedged(certainty === "at least" && !isBounded ? "about" : certainty, size);
    if (change === 0) return `has ${certainty === "exact" ? "" : "about "}the same ${figureName(objective)}`;
    if (objective === "Finish")
      return `finishes ${amount} period${size === "1" ? "" : "s"} ${change > 0 ? "later" : "sooner"}`;
    return `has ${amount} ${change > 0 ? "more" : "less"} ${figureName(objective)}`;
  });
  const parts = [
    ...(dropped.length > 0 ? [`drops ${listed(dropped)}`] : []),
    ...(added.length > 0 ? [`adds ${listed(added)}`] : []),
    ...(altered ? [`changes ${listed(alteredInWords({ altered }))}`] : []),
    ...measures,
    ...(charged === 0
      ? []
      : [
          `${charged > 0 ? "costs" : "saves"} ${figureInWords(Math.abs(charged))} ${charged > 0 ? "more " : ""}in change costs`,
        ]),
  ];
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")}, and ${parts.at(-1)}` : parts[0];
}

function chosenIn({ projects }: Plan, records: Project[]): Project | undefined {
  const planned = projects.find(({ id }) => id === records[0].id);
  return planned && records.find(({ option }) => option === planned.option);
}

/** Solves with the project forced in or out. That overrides its own Status, so it also tells what a must costs. */
export async function why(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  name: string,
  options: AnalysisOptions = {},
): Promise<Why> {
  const { title, records } = subjectCalled(portfolio, name);
  if (!hasSchedule(present)) throw new InputError("There is no plan, so no project is in or out of it.");
  const [{ id }] = records;
  const chosen = chosenIn(present, records);
  const selected = chosen !== undefined;
  const project = chosen ?? records.find(({ status }) => status !== "never") ?? records[0];
  // Another option can stand in for this one, even in a must.
  const hasStandIns = portfolio.projects.some(
    (each) => each.id === id && !records.includes(each) && each.status !== "never",
  );
  const isFree = project.status === "optional" || (project.status === "must" && hasStandIns);
  const asked = forcing(portfolio, records, !selected);
  const found = await solveVariant(solve, portfolio, present, asked, options);
  const { plan: forced, better: betterPlan, stopped } = found;
  const answer = {
    project: title,
    selected,
    npvChange: null,
    adds: [],
    drops: [],
    better: false,
    ...(betterPlan && { betterPlan }),
    stopped,
  };

  if (forced.status === "infeasible") {
    const supposed = asked.projects
      .filter((each, p) => each !== portfolio.projects[p])
      .flatMap((each) => [statusClause(each), statusClause(each, titleOf(each))]);
    const conflict = (forced.conflict ?? []).filter(
      ({ message }) => !supposed.includes(message.slice(0, -1)),
    );
    const clauses = conflict.map(({ message }) =>
      message.slice(0, -1).replace(/^(The|Only|Nobody) /, (word) => word.toLowerCase()),
    );
    const cause =
      (!selected && selectability(asked).impossible.get(id)?.reason) ||
      clauses.join("; ") ||
      "no plan could then meet the limits and rules";
    return {
      ...answer,
      proven: true,
      conflict,
      reason: `${title} cannot be ${selected ? "left out" : "selected"}: ${cause}.`,
    };
  }

  // Where the best plan known makes the opposite choice, it is the answer, and no longer what to measure from.
  const base = (chosenIn(found.base, records) !== undefined) === selected ? found.base : present;
  const planned = base.projects.find((each) => each.id === id);
  let cause: string | undefined;
  if (!planned) cause = title === id ? reasonsLeftOut(portfolio, base, [project]).get(id) : undefined;
  else if (!selected) cause = `its option ${planned.option} is chosen`;
  else if (!hasStandIns) cause = ruleHolding(portfolio, base, project);
  const state = `${title} is ${selected ? "in" : "out"}`;
  const opening = cause ? `${state} because ${cause}` : `${state} on its merits`;
  const side = selected ? "without it" : "with it";
  if (!hasSchedule(forced))
    return {
      ...answer,
      proven: false,
      reason: `${opening}; no plan ${side} was found in the time allowed, though one may exist.`,
    };

  const changes = changesBetween(base, forced);
  const certainty = certaintyOf(portfolio, base, forced);
  const { npvChange, added, dropped } = changes;
  const [adds, drops] = [added, dropped].map((ids) => ids.filter((each) => each !== id));
  const effect = effectInWords(
    portfolio,
    base,
    forced,
    { ...changes, added: adds, dropped: drops },
    certainty,
  );
  const gains = portfolio.objectives.map((objective) => gainOn(objective, base, forced));
  const better = isFree && beats(portfolio, forced, base);
  const proven = certainty === "exact";
  const isTie = isFree && gains.every((gain) => gain === 0);
  const reason = better
    ? `${state}, but a better plan was found ${side}, which ${effect}.`
    : `${isTie ? `${state}, but need not be` : opening}; the best plan ${proven ? "" : "found "}${side} ${effect}.`;
  const note = betterPlan && base !== present ? ` ${betterInWords(portfolio, present, base)}` : "";
  return {
    ...answer,
    npvChange,
    adds,
    drops,
    reason: reason + note,
    proven,
    certainty,
    better,
    forced,
    base,
  };
}
