import { distinctProjects, titleOf } from "../model/options";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio, Project } from "../model/portfolio";
import { InputError, type Remark } from "../model/problem";
import type { Solve } from "../model/run";
import { selectability } from "../model/selectable";
import { listed } from "../model/words";
import { beats, certaintyOf, type Certainty } from "./better-plan";
import { changesBetween } from "./changes";
import { statusClause } from "./conflict/conditions";
import type { AnalysisOptions } from "./inquiry";
import { solveVariant } from "./variants";
import { BY_ID, byName, type Voice } from "./voice";
import { reasonInWords, subjectInWords } from "./why-words";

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
  /** The same for a committee: with names, and with figures in their currency and scale. */
  explanation: string;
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

function chosenIn({ projects }: Plan, records: Project[]): Project | undefined {
  const planned = projects.find(({ id }) => id === records[0].id);
  return planned && records.find(({ option }) => option === planned.option);
}

function inBothVoices(
  portfolio: Portfolio,
  say: (voice: Voice) => string,
): Pick<Why, "reason" | "explanation"> {
  return { reason: say(BY_ID), explanation: say(byName(portfolio)) };
}

/** Solves with the project forced in or out. That overrides its own Status, so it also tells what mandatory work costs. */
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
      ...inBothVoices(
        portfolio,
        (voice) =>
          `${subjectInWords(project, title !== id, voice)} cannot be ${selected ? "left out" : "selected"}: ${cause}.`,
      ),
    };
  }

  // Where the best plan known makes the opposite choice, it is the answer, and no longer what to measure from.
  const base = (chosenIn(found.base, records) !== undefined) === selected ? found.base : present;
  const facts = {
    portfolio,
    present,
    project,
    isOption: title !== id,
    selected,
    hasStandIns,
    isFree,
    base,
    forced,
  };
  const said = inBothVoices(portfolio, (voice) => reasonInWords(facts, voice));
  if (!hasSchedule(forced)) return { ...answer, ...said, proven: false };
  const { npvChange, added, dropped } = changesBetween(base, forced);
  const [adds, drops] = [added, dropped].map((ids) => ids.filter((each) => each !== id));
  const certainty = certaintyOf(portfolio, base, forced);
  const better = isFree && beats(portfolio, forced, base);
  return {
    ...answer,
    ...said,
    npvChange,
    adds,
    drops,
    proven: certainty === "exact",
    certainty,
    better,
    forced,
    base,
  };
}
