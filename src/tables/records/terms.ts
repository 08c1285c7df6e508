// The terms on which a project may be done, left out, finished late or changed.
import type { Project } from "../../model/portfolio";
import { YES_OR_NO } from "../cells/text";
import type { Entry } from "../table/entry";
import type { Row, Table } from "../table/table";
import type { Timeline } from "../time/timeline";

type Terms = Pick<Project, "amounts" | "npvIfNotDone" | "baselineStart" | "changeCost" | "late">;

const DEFAULT_MIN_SHARE = 0.01;

function readAmounts(table: Table, row: Row, { id, hasTasks }: Project): Project["amounts"] {
  const [divisible, units] = [table.at(row, "Divisible"), table.at(row, "Max units")];
  const isDivisible = divisible.choice(YES_OR_NO) === "yes";
  const max = units.number({ min: 1, max: 1e6, whole: true }) ?? 1;
  if (!isDivisible && max === 1) return undefined;
  const entry = isDivisible ? divisible : units;
  if (hasTasks)
    return entry.error(
      "amounts-with-tasks",
      `${id} has tasks, so it is done once and whole. Clear this cell.`,
    );
  const fixed = table
    .at(row, "Fixed amount")
    .number(isDivisible ? { min: 0, max: 1 } : { min: 1, max, whole: true });
  if (fixed !== undefined) return { min: fixed, max: fixed, whole: !isDivisible };
  if (!isDivisible) return { min: 1, max, whole: true };
  if (max > 1)
    units.warn(
      "unused-column",
      `${id} is divisible, so at most all of it is done, and its Max units are not used.`,
    );
  return {
    min: table.at(row, "Min share").number({ min: 0, max: 1 }) ?? DEFAULT_MIN_SHARE,
    max: 1,
    whole: false,
  };
}

/** Gives a project's terms. `first` is the row of its first option, which speaks for all. */
export function termsReader(
  table: Table,
  timeline: Timeline,
  defaultChangeCost: Entry | undefined,
): (project: Project, row: Row, first: Row) => Terms {
  const hasBaseline = table.hasEntries("Baseline start");
  const usual = defaultChangeCost?.number({ min: 0 }) ?? 0;
  const fields = ["Divisible", "Max units", "NPV if not done", "Baseline start", "Late penalty"];
  if (!fields.some((field) => table.column(field))) return () => ({});
  return (project, row, first) => {
    const amounts = readAmounts(table, row, project);
    const npvIfNotDone = table.at(first, "NPV if not done").amount();
    const baselineStart = timeline.period(table.at(first, "Baseline start"), "first");
    const changeCost = hasBaseline ? (table.at(first, "Change cost").number({ min: 0 }) ?? usual) : 0;
    const entry = table.at(row, "Late penalty");
    const penalty = entry.amount({ min: 0 });
    const { deadline } = project;
    if (penalty && deadline === undefined)
      entry.warn("unused-column", `${project.id} has no Deadline, so its Late penalty is not used.`);
    return {
      ...(amounts && { amounts }),
      ...(npvIfNotDone && { npvIfNotDone }),
      ...(baselineStart && { baselineStart }),
      ...(changeCost && { changeCost }),
      ...(penalty && deadline !== undefined && { late: { after: deadline, penalty } }),
    };
  };
}
