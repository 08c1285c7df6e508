import { choiceInWords, withChoice } from "../analysis/words";
import type { Seat } from "../model/plan";
import type { Project } from "../model/portfolio";
import type { Work } from "../model/work";
import { SheetBuilder, type Column } from "./builder";
import { addGantt, type Bar } from "./gantt";
import { FORMATS } from "./look";
import type { Outcome } from "./outcome";
import { lastPeriodShown, periodsInWords, spanColumns, stretchesOf, whenColumns } from "./periods";
import type { Sheet, SheetNamer } from "./sheet";

type Line = Work & { project: Project };

const CENTRED = { align: "center" } as const;

export function crewInWords(crew: readonly Seat[] = []): string {
  return crew.map(({ person, skill }) => `${person} (${skill})`).join(", ");
}

function barOf({ project, task, planned, periods, amount }: Line): Bar {
  return {
    label: project.hasTasks
      ? `${project.name ?? project.id}: ${task.name ?? task.id}`
      : withChoice(project.name ?? project.id, { option: project.option, amount }),
    stretches: periods.length > 0 ? stretchesOf(periods) : [planned],
    mandatory: project.status === "must",
  };
}

export function tasksSheet({ portfolio, plan, selected }: Outcome, namer: SheetNamer): Sheet {
  const lines = selected.flatMap(({ project, work }) => work.map((each): Line => ({ project, ...each })));
  const sheet = new SheetBuilder("Tasks", namer("Tasks"));
  sheet.title("Tasks", "The work of the selected projects. A project without tasks is one line.");
  const spanOf = ({ planned }: Line): Line["planned"] => planned;
  const crew: Column<Line> = {
    header: "Crew",
    cell: ({ planned }) => crewInWords(planned.crew) || null,
    style: { wrap: true },
    width: 30,
  };
  const choice: Column<Line> = {
    header: "Option, amount",
    cell: ({ project, amount }) => choiceInWords({ option: project.option, amount }),
  };
  const projectName: Column<Line> = { header: "Project name", cell: ({ project }) => project.name };
  const table = sheet.table(lines, [
    { header: "Project", cell: ({ project }) => project.id },
    { header: "Task", cell: ({ project, task }) => (project.hasTasks ? task.id : null) },
    { header: "Name", cell: ({ project, task }) => (project.hasTasks ? task.name : project.name) },
    { header: "Mode", cell: ({ task, mode }) => (task.modes.length > 1 ? mode.id : null) },
    ...spanColumns(spanOf),
    { header: "Duration", cell: ({ mode }) => mode.duration, format: FORMATS.whole },
    {
      header: "Periods worked",
      cell: ({ periods }) => periodsInWords(periods) || "Milestone",
      style: CENTRED,
    },
    ...(plan.projects.some((planned) => choiceInWords(planned)) ? [choice] : []),
    ...whenColumns(portfolio.calendar, spanOf),
    ...(portfolio.people.length > 0 ? [crew] : []),
    ...(lines.some(({ project }) => project.hasTasks && project.name) ? [projectName] : []),
  ]);
  sheet.freeze(table);
  // Without tasks or splits, this chart would repeat the one on the Plan sheet.
  if (lines.some(({ project, planned }) => project.hasTasks || planned.periods)) {
    sheet.narrow(table.header.columns);
    sheet.row = table.body.row;
    addGantt(sheet, {
      title: "Tasks",
      bars: lines.map(barOf),
      portfolio,
      lastPeriod: lastPeriodShown(portfolio, plan),
      column: table.header.columns + 1,
      mostCharts: 6,
    });
  }
  return sheet.build();
}
