// From a request to the cells that carry it out. Each request says what the portfolio should become. Cells are typed until
// the reader makes that of the tables, and if it will not, the request is refused.
import { changesBefore, remeasured, suggestedChangeCost } from "../analysis/baseline";
import type { Scenario } from "../analysis/scenarios";
import { steered, steerInWords, type Steering } from "../analysis/steering";
import { moneyInWords, unitOfObjective } from "../model/money";
import { valueOf } from "../model/objectives";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { periodsInWords } from "../model/rules";
import { selectability } from "../model/selectable";
import { checkIds, verify } from "../model/verify";
import { counted, listed } from "../model/words";
import type { SelectedProject } from "../model/work";
import type { Source } from "../tables/grid/grid";
import { whyNotFrom } from "../tables/records/plan-from";
import { differences, questionOf } from "../analysis/differences";
import { withYearsAsPeriods } from "./dating";
import { Draft } from "./draft";
import { writeCapacities, writeRules } from "./limit-cells";
import { writeDates, writeStatuses } from "./project-cells";
import { checkRestorable, withScenarioLimits, withScenarioSettings } from "./restore";
import { refusal, someOf, type NewSettings, type Request, type Revision } from "./revision";
import { rolledForward } from "./roll-forward";
import { writeDifferingSettings, writeSettings } from "./setting-cells";
import { moveToStart, writeSpendRanges, writeWork } from "./work-cells";

type Outcome = Pick<Revision, "title" | "notes" | "plan" | "isPlanFinal">;

/** In this order, as each changes how the cells of the later ones are read. */
const WRITERS = [
  writeDifferingSettings,
  writeStatuses,
  writeDates,
  writeWork,
  writeSpendRanges,
  writeCapacities,
  writeRules,
];
/** One cell can undo another, as an Earliest start frees spend from its typed years. */
const MOST_ROUNDS = 4;

function check(draft: Draft, wanted: (got: Portfolio) => Portfolio): Portfolio {
  const got = draft.sound;
  const differing = differences(draft.withRateAsRead(wanted(got)), got);
  if (differing.length === 0) return got;
  throw refusal(
    `PPSS found no cells to type in that would give what was asked for ${someOf(differing)}. Make this change in the tables yourself.`,
  );
}

function bringAbout(draft: Draft, wanted: Portfolio, writers = WRITERS): void {
  for (let [round, isSettled] = [0, false]; round < MOST_ROUNDS && !isSettled; round++) {
    isSettled = true;
    for (const write of writers) {
      write(draft, wanted, draft.portfolio ?? draft.sound);
      if (draft.reread(wanted)) isSettled = false;
    }
  }
}

function checkPlan(portfolio: Portfolio, plan: Plan, deed: string): void {
  if (!hasSchedule(plan)) throw new InputError(`There is no plan to ${deed}. Solve first.`);
  const [broken] = verify(portfolio, plan);
  if (broken) throw new InputError(`The plan is not for these tables: ${broken.message} Solve again first.`);
}

/** What a new horizon, objective or estimate changes is for the reader to say. The rest must stay. */
function checkSettings(draft: Draft, wanted: Portfolio): Portfolio {
  return check(draft, (got) => {
    const { horizon, estimate, objectives } = draft.first;
    const isReread = differences({ ...got, horizon, estimate, objectives }, got).length > 0;
    const costs = new Map(got.projects.map(({ id, changeCost }) => [id, changeCost]));
    const projects = wanted.projects.map((each) => ({ ...each, changeCost: costs.get(each.id) }));
    const { resources, rules, people, constants } = got;
    return {
      ...wanted,
      projects,
      ...(isReread && { projects: got.projects, resources, rules, people, constants }),
    };
  });
}

function checkChangeCost(changeCost: number | undefined): void {
  if (changeCost !== undefined && !(changeCost >= 0 && changeCost < Infinity))
    throw new InputError(`A Change cost must be a number of 0 or more, not ${changeCost}.`);
}

function checkIsRead(draft: Draft, name: "Change cost" | "Objective", value: unknown): void {
  if (value !== undefined && draft.tables(name).layout.settings.known[name]?.cell !== value)
    throw refusal(
      `the ${name} would not be read where PPSS could type it. Add a sheet Settings, with the columns Setting and Value.`,
    );
}

function changeSettings(
  draft: Draft,
  { objective, horizon, discountRate, changeCost }: NewSettings,
): Outcome {
  const before = draft.first;
  checkChangeCost(changeCost);
  if (discountRate !== undefined && before.discounting.factors)
    throw refusal("the discount factors in Periods take the place of a Discount rate.");
  const discounting = { ...before.discounting, rate: discountRate ?? before.discounting.rate };
  const wanted = { ...before, discounting, horizon: horizon ?? before.horizon };
  writeSettings(draft, {
    Objective: objective,
    Horizon: horizon,
    "Discount rate": discountRate,
    "Change cost": changeCost,
  });
  draft.reread(wanted);
  const got = draft.sound;
  checkIsRead(draft, "Objective", objective);
  checkIsRead(draft, "Change cost", changeCost);
  const follows = objective !== undefined && {
    objectives: got.objectives,
    weights: got.weights,
    horizon: horizon ?? got.horizon,
  };
  checkSettings(draft, { ...wanted, ...follows });
  const isTyped =
    discounting.rate !== before.discounting.rate && before.projects.some(({ npv }) => npv !== 0);
  const notes = isTyped
    ? ["The NPVs that are typed stay as they are. The rate sets what a later start costs them."]
    : [];
  return { title: "Change the settings", notes, isPlanFinal: false };
}

function restore(draft: Draft, scenario: Scenario): Outcome {
  checkRestorable(draft.first, scenario);
  const settled = withScenarioSettings(draft.first, scenario);
  writeDifferingSettings(draft, settled, draft.first);
  draft.reread(settled);
  // A row's figures are read otherwise while it is under way, so they are taken only once its Status is back.
  bringAbout(draft, withScenarioLimits(checkSettings(draft, settled), scenario).portfolio, [writeStatuses]);
  const { portfolio: wanted, notes } = withScenarioLimits(draft.sound, scenario);
  bringAbout(draft, wanted);
  const got = check(draft, () => wanted);
  const { plan } = scenario;
  const isSame = scenario.terms?.question === questionOf(got) && verify(got, plan).length === 0;
  const isKnown = [...checkIds(got, plan)].length === 0;
  if (!isSame && scenario.terms)
    notes.push(
      "Other cells have changed since it was saved, so its plan is only where the next solve starts.",
    );
  return {
    title: `Restore the scenario "${scenario.name}"`,
    notes,
    plan: isSame ? plan : isKnown ? { ...plan, status: "feasible", bound: null } : undefined,
    isPlanFinal: isSame,
  };
}

/** Any other plan makes changes to this one, so a proof stands unless a change now costs less than it did. */
function approvedPlan(before: Portfolio, after: Portfolio, plan: Plan): Plan {
  const approved = remeasured(after, plan);
  const isCheaper = before.projects.some(
    ({ changeCost = 0 }, p) => changeCost > (after.projects[p].changeCost ?? 0),
  );
  if (plan.status !== "optimal" || isCheaper || after.objectives.length > 1) return approved;
  return { ...approved, status: "optimal", bound: valueOf(after.objectives[0], approved) };
}

function approve(draft: Draft, plan: Plan, given: number | undefined): Outcome {
  const before = draft.first;
  checkPlan(before, plan, "approve");
  checkChangeCost(given);
  if (plan.projects.length === 0)
    throw new InputError("This plan has no project, so there is nothing to approve.");
  const starts = new Map(plan.projects.map(({ id, start }) => [id, start]));
  const wanted = {
    ...before,
    projects: before.projects.map((each) => ({ ...each, baselineStart: starts.get(each.id) })),
  };
  const { settings, tables } = draft.tables("a Baseline start").layout;
  const hasOwn = settings.known["Change cost"] !== undefined || tables.Projects?.hasEntries("Change cost");
  const changeCost = given ?? (hasOwn ? undefined : suggestedChangeCost(before, plan) || undefined);
  bringAbout(draft, wanted);
  writeSettings(draft, { "Change cost": changeCost });
  draft.reread(wanted);
  const after = checkSettings(draft, wanted);
  checkIsRead(draft, "Change cost", changeCost);
  const { algorithm = "auto" } = draft.reading.run;
  const isCharged = after.projects.some((each) => each.changeCost);
  const notes = [
    changeCost && given === undefined
      ? `Adding, dropping or moving a project will cost ${moneyInWords(changeCost, unitOfObjective(before, before.objectives[0]))}: about 1% of what the average project adds. It steers the choice, and is no part of the NPV.`
      : !isCharged && "With no Change cost, later solves list their changes but do not avoid them.",
    isCharged &&
      !["auto", "exact"].includes(algorithm) &&
      `The algorithm ${algorithm} cannot weigh a Change cost. Choose auto or exact.`,
    plan.projects.some(({ option, amount }) => option !== undefined || amount !== undefined) &&
      "The baseline holds starts. Another option or amount, at the same start, does not count as a change.",
  ].filter((note) => note !== false);
  return { title: "Approve the plan", notes, plan: approvedPlan(before, after, plan), isPlanFinal: true };
}

const idsOf = (selected: SelectedProject[]): string =>
  listed(selected.map(({ project }) => project.name ?? project.id));

function roll(draft: Draft, followed: Plan, to: number): Outcome {
  checkPlan(draft.first, followed, "roll forward");
  const isUndated = draft.tables("a Status").layout.projects?.fixed || draft.first.horizon === 1;
  const { portfolio: before, plan } = isUndated
    ? withYearsAsPeriods(draft, followed)
    : { portfolio: draft.first, plan: followed };
  if (isUndated) bringAbout(draft, before);
  const { calendar, planFrom = 1 } = before;
  const when = (period: number): string => periodsInWords({ first: period, last: period }, calendar);
  if (!(Number.isInteger(to) && to > planFrom))
    throw new InputError(
      `The plan begins in ${when(planFrom)}, so roll forward to ${when(planFrom + 1)} or later.`,
    );
  const cause = whyNotFrom(before, to);
  if (cause) throw refusal(`${cause}.`);
  const unapproved = changesBefore(before, plan, to);
  if (unapproved.length > 0)
    throw refusal(
      `before ${when(to)} this plan is not the approved one, for ${someOf(unapproved.map(({ id }) => id))}. Approve it first, or correct each Baseline start to what happened.`,
    );
  const { portfolio: wanted, schedule, done, underWay, owed } = rolledForward(before, plan, to);
  if (wanted.projects.length === 0)
    throw refusal(`every project is done before ${when(to)}, so nothing would be left to plan.`);
  for (const { project, planned } of underWay)
    if (!project.underWay) moveToStart(draft, project, planned.start);
  draft.reread(before);
  bringAbout(draft, wanted);
  const after = check(draft, () => wanted);
  const [could, can] = [before, after].map((each) => selectability(each).impossible);
  const lapsed = [...can].filter(([id]) => !could.has(id)).map(([id, { project }]) => project.name ?? id);
  const notes = [
    done.length > 0 && `${counted(done.length, "project")} done: ${idsOf(done)}.`,
    underWay.length > 0 && `${counted(underWay.length, "project")} under way: ${idsOf(underWay)}.`,
    owed.length > 0 && `Now mandatory, as a project that is done requires it: ${idsOf(owed)}.`,
    lapsed.length > 0 &&
      `${counted(lapsed.length, "project")} left out can no longer be chosen: ${listed(lapsed)}.`,
    done.length > 0 && "From now on the NPV leaves out the projects that are done.",
    isUndated && "The sheet's years become the plan's periods. Each project stays in its own years.",
    "The past is taken to have gone as planned. Where it did not, correct the Status and the figures that are left.",
    underWay.some(({ project }) => project.hasTasks) &&
      "Tasks that are done stand as milestones. A task in progress may be resumed later.",
  ].filter((note) => note !== false);
  return {
    title: `Roll forward to ${when(to)}`,
    notes,
    plan: remeasured(after, { ...plan, ...schedule }),
    isPlanFinal: false,
  };
}

function steer(draft: Draft, steering: Steering, plan: Plan | undefined): Outcome {
  const wanted = steered(draft.first, steering);
  bringAbout(draft, wanted);
  const got = check(draft, () => wanted);
  const isDiscounted = got.discounting.rate !== 0 && wanted.discounting.rate === 0;
  return {
    title: `Apply ${listed(steering.map((each) => steerInWords(draft.first, each)))}`,
    notes: isDiscounted
      ? [
          "With a start moved, your discount rate now counts. It did not in the trial, so the plan is solved again.",
        ]
      : [],
    plan,
    isPlanFinal: !isDiscounted && plan !== undefined && hasSchedule(plan) && verify(got, plan).length === 0,
  };
}

function carryOut(draft: Draft, request: Request): Outcome {
  if (request.kind === "settings") return changeSettings(draft, request);
  if (request.kind === "restore") return restore(draft, request.scenario);
  if (request.kind === "approve") return approve(draft, request.plan, request.changeCost);
  if (request.kind === "roll") return roll(draft, request.plan, request.to);
  return steer(draft, request.steering, request.plan);
}

/**
 * Works out the cells to type, and writes nothing. `source` must read without an error or an open question, under any
 * `objective` that stands in for the setting. What cannot be typed is refused with an `InputError`.
 */
export function revise(source: Source, request: Request, objective?: string): Revision {
  const draft = new Draft(source, objective);
  const outcome = carryOut(draft, request);
  const { changes, answers, reading } = draft;
  const notes = reading.answered
    .filter(({ id }) => Object.hasOwn(answers, id))
    .map(
      ({ text, choices, chosen }) =>
        `The new cells raise a question, which is answered as the tables were read before. ${text} ${choices.find(({ id }) => id === chosen)!.text}.`,
    );
  return {
    ...outcome,
    notes: [...outcome.notes, ...notes],
    changes,
    answers,
    portfolio: draft.sound,
  };
}
