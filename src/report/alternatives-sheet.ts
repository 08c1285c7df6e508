import { byId } from "../analysis/changes";
import { betterInWords } from "../analysis/better-plan";
import { headlineOf } from "../analysis/headline";
import { alternativesInWords, type Alternatives, type Support } from "../analysis/ranking/alternatives";
import { byName } from "../analysis/voice";
import { valueName, withChoice } from "../analysis/words";
import { valueOf } from "../model/objectives";
import { distinctProjects } from "../model/options";
import type { Plan } from "../model/plan";
import type { Portfolio, Project } from "../model/portfolio";
import { addSentences, addWarnings } from "./analysis-parts";
import { SheetBuilder, type Column } from "./builder";
import { FORMATS, STYLES } from "./look";
import type { Report, SheetNamer } from "./sheet";
import { spanInWords } from "./wording";

const ALTERNATIVES_ROLE = "Alternatives";

/** Those on which the plans disagree come first, as they are what is left to decide. */
const SUPPORT_WORDS: Record<Support, string> = { some: "Some", all: "All", none: "None" };

export const alternativeName = (index: number): string =>
  index === 0 ? "Present plan" : `Alternative ${index}`;

export function alternativesReport(
  portfolio: Portfolio,
  present: Plan,
  found: Alternatives,
  namer: SheetNamer,
): Report {
  const { calendar, objectives } = portfolio;
  const sheet = new SheetBuilder(ALTERNATIVES_ROLE, namer(ALTERNATIVES_ROLE));
  const about =
    "Each leaves out about a tenth, or more, of the optional projects of each plan found before it.";
  sheet.title("Alternative plans", about);
  addSentences(sheet, [alternativesInWords(portfolio, found)], STYLES.heading);
  if (found.better) addWarnings(sheet, [betterInWords(portfolio, present, found.better, byName(portfolio))]);
  if (found.plans.length === 0) return { sheets: [sheet.build()] };

  const lines = [{ plan: present, shortfall: undefined, changes: undefined }, ...found.plans];
  sheet.row++;
  sheet.table(lines, [
    { header: "Plan", cell: (line) => alternativeName(lines.indexOf(line)) },
    {
      header: valueName(portfolio, objectives[0]),
      cell: ({ plan }) => valueOf(objectives[0], plan),
      format: "amount",
      style: { bold: true },
    },
    { header: "Short by", cell: ({ shortfall }) => shortfall, format: "amount" },
    { header: "Investment", cell: ({ plan }) => headlineOf(portfolio, plan).investment, format: "amount" },
    { header: "Projects", cell: ({ plan }) => plan.projects.length, format: FORMATS.whole },
    { header: "Added", cell: ({ changes }) => changes?.added.length, format: FORMATS.whole },
    { header: "Dropped", cell: ({ changes }) => changes?.dropped.length, format: FORMATS.whole },
    { header: "Moved", cell: ({ changes }) => changes?.moved.length, format: FORMATS.whole },
  ]);

  sheet.heading("Each project, and when each plan does it");
  const order = Object.keys(SUPPORT_WORDS);
  const projects = distinctProjects(portfolio.projects).toSorted(
    (a, b) => order.indexOf(found.support[a.id]) - order.indexOf(found.support[b.id]),
  );
  const table = sheet.table(projects, [
    { header: "Project", cell: ({ id }) => id },
    { header: "Name", cell: ({ name }) => name },
    {
      header: "In plans",
      cell: ({ id }) => SUPPORT_WORDS[found.support[id]],
      style: { bold: true, align: "right" },
    },
    ...lines.map(({ plan }, i): Column<Project> => {
      const planned = byId(plan.projects);
      const cell = ({ id }: Project): string => {
        const own = planned.get(id);
        return own ? withChoice(spanInWords(calendar, own), own) : "–";
      };
      return { header: alternativeName(i), cell, style: { align: "right" } };
    }),
  ]);
  sheet.filter(table);
  return { sheets: [sheet.build()] };
}
