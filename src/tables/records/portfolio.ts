// From a layout and its calendar to a portfolio.
import { hasMoney } from "./value";
import { senseOf, summedBy, type Objective } from "../../model/objectives";
import type { Portfolio, Project } from "../../model/portfolio";
import { counted, LIMITS } from "../grid/limits";
import type { Layout } from "../layout/layout";
import type { Entry } from "../table/entry";
import { Names } from "../table/names";
import type { Row } from "../table/table";
import { calendarOf } from "../time/periods";
import type { Time } from "../time/time";
import { readAims, readRate } from "./aims";
import { readCapacities } from "./capacities";
import { withoutDone } from "./done";
import { lastMoney, longEnough, mostUse, readHorizon, workCount } from "./horizon";
import { readPeople } from "./people";
import { checkPlanFrom, plannedFrom } from "./plan-from";
import { readPresentation } from "./presentation";
import { readBenefits, readProfiles } from "./profiles";
import { linkProjects } from "./project-links";
import { completeProjects, listProjects, readRuns } from "./projects";
import { addStated, readResources, type ResourceRow, type Resources } from "./resources";
import { maxProjectsRule, readRules, withinHorizon, type TimedRule } from "./rules";
import { readStatedRules, readTotalCaps } from "./stated-rules";
import { Sums } from "./sums";
import { resourceOf } from "./supply";
import { readTasks } from "./tasks";
import type { Context } from "./work";

export interface Records {
  portfolio: Portfolio;
  resources: ResourceRow[];
  /** How many projects are done, and so are not in the portfolio. */
  doneCount: number;
  /** The cell that the discount rate was read from. */
  rate?: Entry;
}

function readSupplies({ projects, tasks }: Layout, { tables, columns, timeline }: Time): Resources {
  const types = new Map([
    ...(projects?.types ?? []),
    ...(tasks?.totals ?? []).map((id) => [id, "total"] as const),
  ]);
  const resources = readResources(tables.Resources, columns.Resources, timeline, types);
  addStated(resources, projects?.stated ?? [], timeline, types);
  const deducted = projects?.deducted === undefined ? undefined : resources.names.withId(projects.deducted);
  if (deducted) deducted.unitCost ||= 1;
  readCapacities(tables, [projects?.needs ?? [], tasks?.needs ?? []].flat(), resources);
  return resources;
}

/** `Most X` or `Least X`, with X as the model knows it. */
function namedObjective(aim: Objective, sums: Sums, { settings, context }: Layout): Objective {
  const typed = summedBy(aim);
  const summed = typed === undefined ? undefined : sums.find(typed);
  if (typeof summed === "string")
    context.problems.error(
      settings.known.Objective?.place ?? { table: "Settings", cell: null },
      "unknown-name",
      summed,
    );
  return typeof summed === "object" ? `${senseOf(aim) > 0 ? "Most" : "Least"} ${sums.nameOf(summed)}` : aim;
}

/** The projects with their tasks, profiles and benefits, and the rules among them. */
function readWork(
  layout: Layout,
  { tables, columns, runs }: Time,
  context: Context,
  aims: Objective[],
): {
  projects: Project[];
  rules: TimedRule[];
  doneCount: number;
  objectives: Objective[];
  /** Each project's row of Projects. */
  rows?: [Project, Row][];
} {
  const { Projects, Profiles, Benefits, Rules } = tables;
  const sums = new Sums(Projects, context.resources, layout.projects?.quantities ?? []);
  const objectives = aims.map((aim) => namedObjective(aim, sums, layout));
  const scope = { table: Projects, sums, timeline: context.timeline };
  if (!Projects || !layout.projects) {
    const list = { projects: [] as Project[], names: new Names<Project>("a project") };
    readTasks(layout.tasks!, list, false, context);
    Profiles?.corner.error("no-projects", "Profiles need a Projects table. Add one that lists the projects.");
    if (Benefits) readBenefits(Benefits, columns.Benefits, list);
    // A project that is known only from its tasks goes with them, where all are inactive.
    const projects = list.projects.filter(({ hasTasks }) => hasTasks);
    return {
      projects,
      rules: readRules(Rules, { ...scope, list: { ...list, projects } }),
      doneCount: 0,
      objectives,
    };
  }
  const list = listProjects(Projects, layout.projects, context.from);
  const profiles = readRuns(Projects, runs, list, context);
  if (layout.tasks) readTasks(layout.tasks, list, true, context);
  if (Profiles) readProfiles(Profiles, columns.Profiles, list, context, profiles);
  if (Benefits) readBenefits(Benefits, columns.Benefits, list);
  completeProjects(layout, Projects, runs, list, profiles, context);
  const among = linkProjects(Projects, list, layout.projects, context);
  const rules = [
    ...readRules(Rules, { ...scope, list }),
    ...among,
    ...maxProjectsRule(layout.projects.maxProjects, list),
    ...readStatedRules(layout.projects, list, sums, context),
    ...readTotalCaps(tables.Resources, [...new Set(list.projects.map(({ id }) => id))], context),
  ];
  const rows = [...list.rows].filter(([project]) => !list.done.has(project));
  sums.giveFigures(rows);
  const doneCount = new Set([...list.done.keys()].map(({ id }) => id)).size;
  const left = withoutDone(list.projects, rules, new Set(list.done.keys()), Projects.problems);
  if (left.projects.length === 0)
    [...list.done.values()][0]?.error("no-projects", "Every project is done, so there is nothing to plan.");
  return { ...left, doneCount, objectives, rows };
}

const lastOf = (periods: number[]): number => periods.reduce((a, b) => Math.max(a, b), 0);
const lastLimited = (resources: ResourceRow[]): number =>
  lastOf(resources.flatMap(({ byPeriod }) => [...byPeriod.keys()]));

/** The horizon where none is typed and Periods has no rows. */
function defaultHorizon(
  layout: Layout,
  { runs, from }: Time,
  projects: Project[],
  resources: ResourceRow[],
  isForFinish: boolean,
): number | undefined {
  const { Projects } = layout.tables;
  const stated = lastLimited(resources.filter(({ isStated }) => isStated));
  const own = resources.filter(({ isStated }) => !isStated);
  if (stated || (lastLimited(own) && own.every(({ general }) => general.entry.empty)))
    return stated || lastLimited(own);
  const lengthOf = ({ tasks }: Project): number => tasks[0]?.modes[0].duration ?? 1;
  const typedYears = lastOf(
    runs.flatMap(({ placement, resource, columns }) =>
      placement === "calendar" && resource ? columns.map(({ period }) => period) : [],
    ),
  );
  if (typedYears || Projects?.column("Start"))
    return Math.max(
      typedYears,
      lastOf(projects.map((project) => (project.earliestStart ?? 1) + lengthOf(project) - 1)),
    );
  const longest = Math.max(1, lastOf(projects.map(lengthOf)));
  const hasTasks = projects.some((project) => project.hasTasks);
  if (!hasTasks && (layout.projects?.fixed || (longest === 1 && !Projects?.hasEntries("Duration"))))
    return longest;
  if (!isForFinish) return undefined;
  if (layout.context.problems.errorCount > 0) return 1;
  return Math.min(
    from - 1 + longEnough(projects, resources),
    LIMITS.periods,
    Math.floor(LIMITS.workPeriods / workCount(projects)),
  );
}

/** The horizon, or undefined where it is in doubt or past the limits, and the cell that gives it. */
function horizonOf(
  layout: Layout,
  time: Time,
  projects: Project[],
  resources: ResourceRow[],
  isForFinish: boolean,
): { horizon?: number; entry?: Entry } {
  const { tables, settings, context } = layout;
  const fallback = settings.known.Horizon
    ? undefined
    : time.periods.count || defaultHorizon(layout, time, projects, resources, isForFinish);
  const typed = fallback === undefined ? layout.setting("Horizon") : undefined;
  const entry = typed ?? (time.periods.count > 0 ? tables.Periods!.corner : undefined);
  let horizon = typed ? readHorizon(typed, time.timeline) : fallback;
  const limited = lastLimited(resources.filter(({ isStated }) => isStated));
  if (typed?.holder.grid.recognised && limited && horizon! > limited) {
    typed.warn("horizon-read-as", `The limits end after ${limited} periods, so the plan does too.`);
    horizon = limited;
  }
  const place = entry?.place ?? tables.Settings?.corner.place ?? { table: "Settings" as const, cell: null };
  if (horizon === undefined && !typed)
    context.problems.error(
      place,
      "no-horizon",
      `The Horizon is missing. Add ${tables.Settings ? "" : "a table called Settings, with the columns Setting and Value, and "}a row Horizon with the number of periods to plan, or a row Objective with the value Finish.`,
    );
  else if (horizon !== undefined && horizon * workCount(projects) > LIMITS.workPeriods)
    context.problems.error(
      place,
      "past-limit",
      `${counted(workCount(projects))} projects and tasks over ${counted(horizon)} periods are past the limit of ${counted(LIMITS.workPeriods)} for their product. Use longer periods, or plan in parts.`,
    );
  if ((horizon ?? 1) * resources.length <= LIMITS.resourcePeriods) return { horizon, entry };
  context.problems.error(
    place,
    "past-limit",
    `${resources.length} resources over ${horizon} periods are past the limit of ${counted(LIMITS.resourcePeriods)} for their product. Use longer periods, or fewer resources.`,
  );
  return { entry };
}

/** True where a discount rate would change what some plan is worth. A column such as Profit may be discounted already. */
function needsRate(
  { horizon, projects, discounting, resources }: Portfolio,
  { Projects }: Layout["tables"],
): boolean {
  const isUndiscounted = horizon > 1 || /^benefits?$/.test(Projects?.column("Benefit")?.key ?? "");
  const hangsOnIt = (project: Project): boolean =>
    (horizon > 1 && project.latestStart !== (project.earliestStart ?? 1)) ||
    (project.npv !== 0 && (project.earliestStart ?? 1) > (project.npvPeriod ?? 1)) ||
    (project.benefit !== 0 && isUndiscounted) ||
    project.annualBenefit !== undefined ||
    project.cashProfile.length > 0;
  return !discounting.factors && hasMoney({ projects, resources, rules: [] }) && projects.some(hangsOnIt);
}

/** Money must not fall past the last discount factor, nor a benefit end before it begins. */
function checkMoneyInTime(portfolio: Portfolio, { tables, settings }: Layout, { periods }: Time): void {
  const { factors } = periods;
  const endless = portfolio.projects.find(({ annualBenefit, life }) => annualBenefit && life === undefined);
  const heading = endless && tables.Projects!.heading(tables.Projects!.column("Annual benefit")!);
  if (heading && portfolio.horizon === 1)
    heading.error(
      "no-life",
      `Nothing says for how long ${endless.id} earns its annual benefit. Give it a Life, in years, in a column of that name.`,
    );
  else
    heading?.warn(
      "no-life",
      `${endless!.id} has no Life, so its annual benefit ends with the plan, in period ${portfolio.horizon}.`,
    );
  if (!factors) return;
  const { period, id } = lastMoney(portfolio);
  if (period > factors.length)
    periods.last!.error(
      "factors-too-few",
      `The discount factors end at period ${factors.length}, but money of ${id} could fall in period ${period}. Add rows up to that period${settings.known.Horizon ? "" : ", and set Horizon in Settings"}.`,
    );
  if (portfolio.discounting.rate !== 0)
    settings.known["Discount rate"]!.warn(
      "unused-setting",
      "The Discount rate is not used, as Periods has discount factors.",
    );
}

export function readRecords(layout: Layout, time: Time, objective?: string): Records {
  const { tables, timeline, periods, from } = time;
  const { problems } = layout.context;
  const { convention, chosen, place, ...aims } = readAims(layout.settings, problems, objective);
  const supplies = readSupplies(layout, time);
  const { people, skills } = readPeople(tables.People, aims.estimate);
  const { doneCount, rules, rows, ...work } = readWork(
    layout,
    time,
    { resources: supplies, skills, timeline, from, estimate: aims.estimate },
    aims.objectives,
  );
  const isTaskList = !tables.Projects && !chosen && !hasMoney({ ...work, rules, resources: supplies.rows });
  const objectives: Portfolio["objectives"] = isTaskList ? ["Finish"] : work.objectives;
  const { horizon: known, entry } = horizonOf(
    layout,
    time,
    work.projects,
    supplies.rows,
    objectives.includes("Finish"),
  );
  const horizon = known ?? 1;
  const isHeld = layout.projects?.fixed && horizon > 1;
  const projects = isHeld
    ? work.projects.map((each) => ({ ...each, latestStart: each.latestStart ?? each.earliestStart ?? 1 }))
    : work.projects;

  let use: number[] | undefined;
  const ample = ({ index }: ResourceRow): number => (use ??= mostUse(projects, supplies.rows))[index];
  const longestProfile = lastOf(
    projects.map(({ cashProfile, life = 0 }) =>
      Math.max(cashProfile.length, Math.ceil(life * timeline.periodsPerYear)),
    ),
  );
  const whole: Portfolio = {
    horizon,
    calendar: calendarOf(timeline, periods.labels, horizon + longestProfile + 1),
    discounting: {
      rate: 0,
      periodsPerYear: timeline.periodsPerYear,
      convention,
      ...(periods.factors && { factors: periods.factors }),
    },
    ...aims,
    objectives,
    projects,
    resources: supplies.rows.map((row) => resourceOf(row, horizon, known !== undefined, () => ample(row))),
    rules: rules.flatMap((rule) => withinHorizon(rule, horizon)),
    people,
    places: { ...(place && { objective: place }), ...(entry && { horizon: entry.place }) },
  };
  const planFrom = layout.settings.known["Plan from"];
  if (known !== undefined) checkPlanFrom(planFrom, whole, from);
  const undiscounted = plannedFrom(whole, from, planFrom?.place);
  const rate =
    layout.settings.known["Discount rate"] ??
    (needsRate(undiscounted, tables) ? layout.setting("Discount rate") : undefined);
  const portfolio: Portfolio = {
    ...undiscounted,
    discounting: { ...undiscounted.discounting, rate: readRate(rate) },
    presentation: readPresentation(layout, tables, supplies.rows, rows),
  };
  if (problems.errorCount === 0) checkMoneyInTime(portfolio, layout, time);
  return { portfolio, resources: supplies.rows, doneCount, rate };
}
