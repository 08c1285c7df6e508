import type { Project } from "../model/portfolio";
import type { Work } from "../model/work";
import { area } from "./areas";
import { SheetBuilder, type Column } from "./builder";
import { COLORS, FORMATS } from "./look";
import type { Outcome } from "./outcome";
import { lastPeriodShown, periodsFrom, periodsInWords, spanColumns, whenColumns } from "./periods";
import type { Sheet, SheetNamer } from "./sheet";
import { withUnits } from "./wording";

export const PEOPLE_ROLE = "People";

/** One seat on one task, or a person who has none. */
interface Line {
  person: string;
  seat?: { project: Project; work: Work; skill: string; rate: number };
}

/** Past this, a timeline is too wide to take in, and the periods worked say the same. */
const LONGEST_TIMELINE = 104;
const MOST_RULES = 60;

function linesByPerson({ portfolio, selected }: Outcome): Line[][] {
  const people = new Map(
    portfolio.people.map(({ id, skills }) => [id, { skills, lines: [] as Required<Line>[] }]),
  );
  for (const { project, work: tasks } of selected)
    for (const work of tasks)
      for (const { person, skill } of work.planned.crew ?? []) {
        const { skills, lines } = people.get(person)!;
        const rate = skills.find((each) => each.skill === skill)!.cost;
        lines.push({ person, seat: { project, work, skill, rate } });
      }
  return [...people].map(([person, { lines }]) =>
    lines.length > 0
      ? lines.sort((a, b) => a.seat.work.planned.start - b.seat.work.planned.start)
      : [{ person }],
  );
}

/** `Pump: Build prototypes`. */
function nameOf({ seat }: Line): string {
  const names = [seat?.project.name, seat?.project.hasTasks && seat.work.task.name];
  return names.filter(Boolean).join(": ");
}

export function peopleSheet(outcome: Outcome, namer: SheetNamer): Sheet {
  const { portfolio, plan } = outcome;
  const sheet = new SheetBuilder(PEOPLE_ROLE, namer(PEOPLE_ROLE));
  if (portfolio.people.length === 0) return sheet.title("People", "This portfolio has no people.").build();
  sheet.title(
    "People",
    withUnits("Who does what, and when. People's cost is not deducted from the NPV.", portfolio),
  );
  const groups = linesByPerson(outcome);
  const spanOf = ({ seat }: Line): Work["planned"] | undefined => seat?.work.planned;
  const columns: Column<Line>[] = [
    { header: "Person", cell: ({ person }) => person },
    { header: "Project", cell: ({ seat }) => seat?.project.id ?? "Not assigned" },
    { header: "Task", cell: ({ seat }) => (seat?.project.hasTasks ? seat.work.task.id : null) },
    { header: "Skill", cell: ({ seat }) => seat?.skill },
    ...spanColumns(spanOf),
    { header: "Duration", cell: ({ seat }) => seat?.work.periods.length, format: FORMATS.whole, total: true },
    { header: "Rate", cell: ({ seat }) => seat?.rate, format: "amount" },
    {
      header: "Cost",
      cell: ({ seat }) => seat && seat.rate * seat.work.periods.length,
      format: "amount",
      total: true,
    },
    {
      header: "Periods worked",
      cell: ({ seat }) => seat && (periodsInWords(seat.work.periods) || "Milestone"),
      style: { align: "center" },
    },
    ...whenColumns(portfolio.calendar, spanOf),
    ...(groups.flat().some(nameOf) ? [{ header: "Name", cell: nameOf }] : []),
  ];
  const last = lastPeriodShown(portfolio, plan);
  const timeline = periodsFrom(1, last > LONGEST_TIMELINE ? 0 : last).map((period): Column<Line> => ({
    header: period,
    cell: ({ seat }) => (seat?.work.periods.includes(period) ? "■" : null),
    style: { align: "center", color: COLORS.bar },
  }));
  const table = sheet.table(groups.flat(), [...columns, ...timeline]);
  timeline.forEach((_, j) => sheet.narrow(columns.length + j, last < 100 ? 3.5 : 4.5));
  sheet.freeze(table, 1);
  let row = table.body.row - 1;
  for (const { length } of groups.length <= MOST_RULES ? groups.slice(0, -1) : [])
    sheet.style(area((row += length), 0, 1, table.header.columns), { lineBelow: COLORS.rule });
  return sheet.build();
}
