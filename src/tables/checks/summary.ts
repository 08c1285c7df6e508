// The portfolio in a few plain lines, so that the user can see that it is the question that they meant to ask.
import { periodLabel } from "../../model/calendar";
import { periodsInWords } from "../../model/rules";
import { isBuiltIn } from "../../model/objectives";
import { distinctProjects, optionsById } from "../../model/options";
import type { Portfolio, Resource, Rule } from "../../model/portfolio";
import type { Place } from "../../model/problem";
import type { Cells, SummaryLine } from "../../model/question";
import { capitalised, counted, figureInWords, listed } from "../../model/words";
import { parseArea } from "../grid/address";
import { cellsRound, type Origin } from "../grid/grid";
import { meaningOf, type Column } from "../header/column";
import type { Layout } from "../layout/layout";
import { ANNUAL_COST } from "../layout/unlimited";
import type { Records } from "../records/portfolio";
import { cellsOf } from "../table/entry";
import type { Table } from "../table/table";

type Piece = string | false | undefined | SummaryLine[number] | Piece[];

const MAX_LIMITS_SAID = 6;
const MAX_COLUMNS_SAID = 8;

const piecesOf = (piece: Piece): SummaryLine =>
  Array.isArray(piece)
    ? piece.flatMap(piecesOf)
    : !piece
      ? []
      : [typeof piece === "string" ? { text: piece } : piece];

const linked = (text: string, cells: Cells | undefined): SummaryLine[number] => ({
  text,
  ...(cells && { cells }),
});
const joined = (pieces: Piece[], last = ", "): Piece =>
  pieces.map((piece, j) => [j > 0 && (j === pieces.length - 1 ? last : ", "), piece]);
const header = (table: Table, column: Column): SummaryLine[number] =>
  linked(column.header, table.cellsUnder(column));

function originsOf(places: (Place | undefined)[]): Origin[] {
  return [...new Set(places)].flatMap((place) => {
    const area = place?.cell ? parseArea(place.cell) : undefined;
    return area && place!.sheet ? { sheet: place!.sheet, row: area.top, column: area.left } : [];
  });
}

function cellsAt(places: (Place | undefined)[]): Cells | undefined {
  const origins = originsOf(places);
  return origins.length > 0 ? cellsRound(origins) : undefined;
}

function aimLine({ portfolio, doneCount, rate }: Records, table: Table): Piece {
  const { objectives, discounting } = portfolio;
  const projects = Array.from(
    optionsById(portfolio.projects).values(),
    (options) => options.find(({ status }) => status !== "never") ?? options[0],
  );
  const { planFrom, calendar } = portfolio;
  const count = (
    test: (project: Portfolio["projects"][number]) => boolean | undefined,
    words: string,
  ): string[] => (projects.some(test) ? [`${figureInWords(projects.filter(test).length)} ${words}`] : []);
  const kinds = [
    ...count(({ status, underWay }) => status === "must" && !underWay, "mandatory"),
    ...count(({ underWay }) => underWay, "under way"),
    ...count(({ status }) => status === "never", "ruled out"),
    ...count(({ option }) => option !== undefined, "with options"),
    ...count(({ amounts }) => amounts && !amounts.whole, "divisible"),
    ...count(({ amounts }) => amounts?.whole, "in several units"),
  ];
  const percent = `${Number((discounting.rate * 100).toPrecision(6))}%`;
  const aims = objectives.map((objective): Piece =>
    objective === "NPV"
      ? [
          "the most NPV",
          discounting.factors
            ? " at the discount factors of Periods"
            : discounting.rate !== 0 && [" at ", linked(percent, rate && cellsOf(rate))],
        ]
      : objective === "Finish"
        ? "the earliest finish"
        : isBuiltIn(objective)
          ? `the least ${objective.toLowerCase()}`
          : `the ${objective[0].toLowerCase()}${objective.slice(1)}`,
  );
  const cells = table.cellsUnder(
    table.columns[0],
    table.columns.findLast((column) => table.heading(column).origin.sheet === table.grid.sheet)!,
  );
  const tasks = projects.reduce((sum, project) => sum + (project.hasTasks ? project.tasks.length : 0), 0);
  const what =
    table.name === "Tasks"
      ? [
          "Schedule all ",
          linked(counted(tasks, "task"), cells),
          projects.length > 1 && ` of ${counted(projects.length, "project")}`,
        ]
      : [
          "Choose among ",
          linked(counted(projects.length, "project"), cells),
          kinds.length > 0 && ` (${kinds.join(", ")})`,
          tasks > 0 && `, with ${counted(tasks, "task")},`,
        ];
  return [
    what,
    " for ",
    joined(aims, " and "),
    ".",
    doneCount > 0 && ` ${figureInWords(doneCount)} more ${doneCount === 1 ? "is" : "are"} done.`,
    planFrom !== undefined &&
      ` The plan begins in ${periodsInWords({ first: planFrom, last: planFrom }, calendar)}.`,
  ];
}

/** Said only where the value is not simply a column called NPV. */
function valueLine({ projects }: Portfolio, layout: Layout, table: Table): Piece {
  const { outlay, deducted, needs } = layout.projects!;
  const cash = needs.runs.find(({ resource }) => !resource)?.dated.map(({ column }) => column);
  const [annual, running] = [
    (layout.projects!.earnsAtOnce || projects.some((each) => each.annualBenefit)) &&
      table.column("Annual benefit"),
    table.column(ANNUAL_COST),
  ];
  const cost = projects.some((each) => each.initialCost) && (outlay ?? table.column("Initial cost"));
  const parts = [
    ...["NPV", "Benefit"].flatMap((field) => table.columnsOf(field).map((column) => header(table, column))),
    ...(annual
      ? [[header(table, annual), running && [" less ", header(table, running)], " for each year of its life"]]
      : []),
    ...(cash ? [linked("its cash flows", table.cellsUnder(...cash))] : []),
  ];
  const isPlain = parts.length === 1 && table.column("NPV")?.key.startsWith("npv") && !cost && !deducted;
  return (
    parts.length > 0 &&
    !isPlain && [
      "A project's value is ",
      joined(parts, " plus "),
      cost && [", less ", header(table, cost)],
      deducted && `, less its ${deducted}`,
      ".",
    ]
  );
}

/** `Envelope row 4`, or `Inputs rows 2 to 5`. */
function whereIs(places: (Place | undefined)[]): Piece {
  const cells = cellsAt(places);
  const area = cells && parseArea(cells.address);
  const isRow = area && area.top === area.bottom;
  return (
    cells && [
      " by ",
      linked(
        isRow
          ? `${cells.sheet} row ${area.top + 1}`
          : `${cells.sheet} rows ${area!.top + 1} to ${area!.bottom + 1}`,
        cells,
      ),
    ]
  );
}

function limitLine({ horizon, calendar, planFrom = 1 }: Portfolio, group: Resource[]): Piece {
  const [{ type }] = group;
  const capacity = group[0].capacity.slice(type === "total" ? 0 : planFrom - 1);
  const id = capitalised(group[0].id);
  const where = whereIs(group.flatMap(({ capacityPlaces = [] }) => capacityPlaces));
  if (group.length > 1) {
    const ids = group.map((each) => each.id);
    return [`${ids.length > 2 ? `${ids[0]} to ${ids.at(-1)}` : listed(ids)} are each limited`, where, "."];
  }
  const carried = type === "carry over" && ", and what is not used carries over";
  if (
    capacity.every((each) => each === capacity[0]) &&
    new Set(group[0].capacityPlaces?.map(({ cell }) => cell)).size <= 1
  )
    return [
      `${id} is limited to ${figureInWords(capacity[0])}`,
      horizon > 1 && (type === "total" ? " in all" : ` a ${calendar.unit}`),
      where,
      carried,
      ".",
    ];
  const [first, last] = [periodLabel(calendar, planFrom), periodLabel(calendar, horizon)];
  return [
    `${id} in ${first === String(planFrom) ? `${calendar.unit}s ` : ""}${first} to ${last} is limited`,
    where,
    carried,
    ".",
  ];
}

function limitLines(portfolio: Portfolio, { projects }: Layout): Piece[] {
  // The years of a classic Solver sheet are each a resource.
  const runs = new Map(
    projects?.stated.flatMap(({ id, quantity }) =>
      projects.fixed && quantity.whens ? [[id, quantity] as const] : [],
    ),
  );
  const groups = new Map<unknown, Resource[]>();
  const isLimited = ({ unlimited, capacityPlaces }: Resource): boolean =>
    !unlimited || new Set(capacityPlaces).size > 1;
  for (const resource of portfolio.resources.filter(isLimited)) {
    const key = runs.get(resource.id) ?? resource;
    groups.set(key, [...(groups.get(key) ?? []), resource]);
  }
  const all = [...groups.values()];
  const rest = all.slice(MAX_LIMITS_SAID).flat();
  const { people } = portfolio;
  return [
    ...all.slice(0, MAX_LIMITS_SAID).map((group) => limitLine(portfolio, group)),
    rest.length > 0 && [
      linked(counted(rest.length, "more resource"), cellsAt(rest.map(({ places }) => places?.row))),
      rest.length > 1 ? " are" : " is",
      " limited.",
    ],
    people.length > 0 && [
      "The work is staffed from ",
      linked(
        people.length === 1 ? "1 person" : `${people.length} people`,
        cellsAt(people.map(({ places }) => places?.row)),
      ),
      ".",
    ],
    all.length + people.length === 0 &&
      portfolio.rules.every(({ of }) => of === undefined) &&
      "No resource is limited.",
  ];
}

function timingLine({ projects, horizon, calendar, objectives, places }: Portfolio, fixed: boolean): Piece {
  const delays = projects.map(({ earliestStart = 1, latestStart = Infinity }) => latestStart - earliestStart);
  const longest = delays.reduce((most, each) => Math.max(most, each), 0);
  if (fixed || (horizon > 1 && longest === 0)) return "Dates are fixed.";
  if (horizon === 1 || (objectives.includes("Finish") && !places?.horizon)) return false;
  const within = linked(counted(horizon, calendar.unit), cellsAt([places?.horizon]));
  return longest < Infinity
    ? [
        `Projects may be delayed by up to ${counted(longest, calendar.unit)}, and must finish within `,
        within,
        ".",
      ]
    : ["Projects may start at any time that lets them finish within ", within, "."];
}

/** The rules on amounts, which are limits as much as any resource's. */
function ruleLines({ rules, calendar }: Portfolio): Piece[] {
  const byRow = new Map<string, Rule[]>();
  for (const rule of rules.filter(({ of }) => of !== undefined)) {
    const key = `${rule.places?.row?.sheet} ${rule.places?.row?.cell}`;
    byRow.set(key, [...(byRow.get(key) ?? []), rule]);
  }
  return [...byRow.values()].slice(0, MAX_LIMITS_SAID).map((own) => {
    const [{ kind, of, label, periods }] = own;
    const isOnce = own.every((each) => each.periods?.first === periods?.first);
    const when =
      periods && (isOnce ? ` in ${periodsInWords(periods, calendar)}` : ` in each ${calendar.unit}`);
    const whose =
      label &&
      label !== "all" &&
      (own.every((each) => each.label === label) ? ` for ${label}` : " for each group");
    const what = own.every((each) => each.of === of)
      ? capitalised(of!)
      : `${capitalised(of!)} to ${own.at(-1)!.of}`;
    return [
      what,
      whose,
      when,
      kind.startsWith("at least") ? " is given a minimum" : kind === "exactly" ? " is fixed" : " is capped",
      kind.endsWith("share") && " as a share of the whole",
      whereIs(own.map(({ places }) => places?.value)),
      ".",
    ];
  });
}

function tiesLine({ projects: records, rules }: Portfolio): Piece {
  const projects = distinctProjects(records);
  const ofKind = (
    keys: ("requires" | "after" | "excludes")[],
    noun: string,
    plural = `${noun}s`,
  ): Piece[] => {
    const lists = projects.flatMap((project) =>
      keys.map((key) => ({
        count: project[key].length + (key === "requires" ? (project.requiresOneOf?.length ?? 0) : 0),
        place: project.places?.[key],
      })),
    );
    const count = lists.reduce((sum, list) => sum + list.count, 0);
    const cells = cellsAt(lists.map((list) => (list.count > 0 ? list.place : undefined)));
    return count > 0 ? [linked(`${figureInWords(count)} ${count === 1 ? noun : plural}`, cells)] : [];
  };
  // A row for each period or group is one rule to whoever typed it.
  const typed = new Set(rules.map((rule) => rule.places?.row ?? rule)).size;
  const ties = [
    ...ofKind(["requires", "after"], "dependency", "dependencies"),
    ...ofKind(["excludes"], "exclusion"),
    ...(rules.length > 0
      ? [linked(counted(typed, "rule"), cellsAt(rules.map(({ places }) => places?.row)))]
      : []),
  ];
  return ties.length > 0 && ["The plan keeps to ", joined(ties, " and "), "."];
}

function unusedLine(tables: Table[]): Piece {
  const unused = tables.flatMap((table) =>
    table.columns
      .filter(
        (column) =>
          meaningOf(column) === null && column.claim?.role.kind !== "beside" && table.hasEntries(column),
      )
      .map((column) => header(table, column)),
  );
  const more = unused.length - MAX_COLUMNS_SAID;
  return (
    unused.length > 0 && [
      "Not used: ",
      joined(unused.slice(0, MAX_COLUMNS_SAID)),
      more > 0 && ` and ${counted(more, "more column")}`,
      ".",
    ]
  );
}

export function summaryOf(
  records: Records,
  layout: Layout,
  { Projects, Tasks }: Layout["tables"],
): SummaryLine[] {
  const { portfolio } = records;
  const lines = [
    aimLine(records, (Projects ?? Tasks)!),
    Projects && valueLine(portfolio, layout, Projects),
    ...limitLines(portfolio, layout),
    ...ruleLines(portfolio),
    timingLine(portfolio, layout.projects?.fixed ?? false),
    tiesLine(portfolio),
    unusedLine([Projects ?? [], Tasks ?? []].flat()),
  ];
  return lines.map(piecesOf).filter(({ length }) => length > 0);
}
