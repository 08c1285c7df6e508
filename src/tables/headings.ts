// Section headings among the projects.
import type { Project } from "../model/portfolio";
import { roughNumber } from "./cells/numbers";
import { isBlank, quoted, textOf } from "./cells/text";
import { Notation } from "./notation";
import { Problems } from "./problems";
import type { ProjectList } from "./projects";
import { Table, type Row } from "./table";

/** The rows that have words under Project and nothing else, where other rows have figures. */
export function headingRows(table: Table): Set<Row> {
  const { key, rows } = table;
  const others = table.columns.filter((column) => column !== key && !column.ignored);
  const hasFigures = rows.some(({ cells }) => others.some(({ index }) => roughNumber(cells[index])));
  const isHeading = ({ cells }: Row): boolean =>
    others.every(({ index }) => isBlank(cells[index])) && /\p{L}/u.test(textOf(cells[key.index]));
  return new Set(hasFigures ? rows.filter(isHeading) : []);
}

export function warnOfHeading(table: Table, row: Row): void {
  const entry = table.at(row, table.key);
  entry.warn(
    `${quoted(entry.text)} has no figures, so it is passed over as a heading. If it is a project, type a figure for it; 0 will do.`,
    "heading",
  );
}

/** The IDs of the projects that a link or a rule names. */
export function referredTo({ projects, names }: ProjectList, rules: Table | undefined): Set<string> {
  const linked = ({ requires, excludes, after }: Project): string[] => [
    ...requires,
    ...excludes,
    ...after.map(({ from }) => from),
  ];
  // The rules' own faults are reported when they are read.
  const quiet = rules && new Table("Rules", rules.grid, rules.header, new Problems(), new Notation(false));
  const ruled = rules?.rows.flatMap((row) => names.list(quiet!.at(row, "Projects"))) ?? [];
  return new Set([...projects.flatMap(linked), ...ruled.map(({ id }) => id)]);
}
