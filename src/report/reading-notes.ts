// How the input was read, on the Plan sheet. Whoever is handed the workbook has not seen the pane.
import { describeRemark } from "../model/problem";
import { textOfLine, type Cells, type Settled } from "../model/question";
import { quoteSheet } from "../tables/grid/address";
import type { Reading } from "../tables/reading";
import type { SheetBuilder } from "./builder";
import { COLORS, STYLES } from "./look";
import { cellsInWords, chosenInWords } from "./reading-words";
import type { SheetCell, Style } from "./sheet";

export interface ReadingNotes extends Partial<
  Pick<Reading, "problems" | "summary" | "guesses" | "answered" | "schedule">
> {
  /** For input that was not a workbook: the sheet that each file has become, if any. */
  sheetNames?: ReadonlyMap<string, string>;
}

/** In characters: about that of the chart. */
const WIDTH = 110;
const MOST_LISTED = 30;

/** As lines, since wrapped text would stay within one narrow column. */
export function wrapped(text: string, width = WIDTH): string[] {
  const lines = text.matchAll(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "gs"));
  return [...lines].map(([line], i) => (i === 0 ? line : `    ${line}`));
}

export function linkTo(cells: Cells, value = cellsInWords(cells)): SheetCell & { value: string } {
  const literal = (text: string): string => `"${text.replaceAll('"', '""')}"`;
  const target = `#${quoteSheet(cells.sheet)}!${cells.address}`;
  return { formula: `=HYPERLINK(${literal(target)},${literal(value)})`, value };
}

/** Writes down column A from the builder's row, and leaves the column `spared` empty. */
export class NotesColumn {
  constructor(
    private readonly sheet: SheetBuilder,
    private readonly notes: ReadingNotes,
    private readonly spared: number,
  ) {}

  addSummary(): void {
    this.section("What PPSS understood", this.notes.summary, (line) => {
      this.text(textOfLine(line));
      this.links(line.flatMap(({ cells }) => cells ?? []));
    });
  }

  addGuesses(): void {
    const title = "Unconfirmed guesses: confirm or change them in the PPSS pane";
    this.section(title, this.notes.guesses, (guess) => this.settled(guess, "Assumed"), STYLES.caution);
  }

  addAnswers(): void {
    this.section("Questions answered", this.notes.answered, (each) => this.settled(each, "Answer"));
  }

  addWarnings(): void {
    const { problems, sheetNames } = this.notes;
    this.section("Warnings about the input", problems, ({ sheet, ...warning }) =>
      this.text(describeRemark({ ...warning, sheet: sheetNames?.get(sheet ?? "") ?? sheet })),
    );
  }

  private section<Item>(
    title: string,
    items: readonly Item[] = [],
    add: (item: Item) => void,
    style: Style = STYLES.heading,
  ): void {
    if (items.length === 0) return;
    this.text(title, style);
    items.slice(0, MOST_LISTED).forEach(add);
    if (items.length > MOST_LISTED)
      this.text(`The pane and ppss check list the other ${items.length - MOST_LISTED}.`);
    this.sheet.row++;
  }

  private settled(question: Settled, label: string): void {
    this.text(`${question.text} ${label}: ${chosenInWords(question)}`);
    this.links(question.ranges);
  }

  private text(text: string, style?: Style): void {
    for (const line of wrapped(text)) this.sheet.put(this.sheet.row++, 0, [line], style);
  }

  /** A cell holds one link, so they stand side by side under their sentence, each with the empty cells that it needs. */
  private links(ranges: readonly Cells[]): void {
    const { sheet, notes } = this;
    const links = new Map(
      ranges.flatMap(({ sheet: name, address }) => {
        const held = notes.sheetNames ? notes.sheetNames.get(name) : name;
        return held === undefined ? [] : [[`${held}!${address}`, linkTo({ sheet: held, address })] as const];
      }),
    );
    if (links.size === 0) return;
    const end = sheet.room(0, WIDTH, 1).columns;
    let next = 0;
    for (const link of links.values()) {
      if (next === this.spared) next++;
      const span = (): number => sheet.room(next, link.value.length + 3, 1).columns;
      if (next > 0 && next + span() > end) [sheet.row, next] = [sheet.row + 1, 0];
      sheet.put(sheet.row, next, [link], { color: COLORS.link, fontSize: 10, align: "left", indent: 1 });
      next += span();
    }
    sheet.row++;
  }
}
