import { reread } from "../excel/reread";
import { InputError } from "../model/problem";
import { isError, textOf } from "../tables/cells/text";
import type { Cell, Grid } from "../tables/grid/grid";

/** An error, or a data type such as a formatted number or a stock, comes as an object with the plain value that stands for it. */
export type PassedCell =
  | string
  | number
  | boolean
  | null
  | { type: string; basicType?: string; basicValue?: string | number | boolean };

/** A range or an array, as Excel passes it; null where it is left out. */
export type Passed = PassedCell[][] | null;

/** The same as reading the cell gives, so a stock or a picture is #VALUE!. */
function cellOf(passed: PassedCell): Cell {
  if (typeof passed !== "object" || passed === null) return passed;
  const { type, basicType = type, basicValue } = passed;
  return basicType === "Error" || basicValue === undefined
    ? { error: String(basicValue ?? "#VALUE!") }
    : basicValue;
}

/** An argument that names something, such as a project. */
export function nameIn(passed: PassedCell, what: string): string {
  const cell = cellOf(passed);
  if (isError(cell))
    throw new InputError(`The ${what} is given as ${textOf(cell)}. Give its name as plain text.`);
  return textOf(cell);
}

function isGiven(passed: Passed): passed is PassedCell[][] {
  return Array.isArray(passed) && passed.some((cells) => cells.some((cell) => cell !== null && cell !== ""));
}

/** A range that a formula was given. */
export class RangeArgument {
  private cells?: Grid;

  /** `name` stands for its sheet in messages, where it has no address. */
  constructor(
    private readonly passed: Cell[][],
    private readonly name: string,
    private readonly addresses: readonly string[],
  ) {}

  static of(passed: Passed, name: string, addresses: readonly string[] = []): RangeArgument | undefined {
    if (!isGiven(passed)) return undefined;
    return new RangeArgument(
      passed.map((cells) => cells.map(cellOf)),
      name,
      addresses.filter(Boolean),
    );
  }

  /** Its cells as they are on the sheet, or as they last were, or failing that as they were passed. */
  async read(): Promise<Grid> {
    const { passed, name, addresses } = this;
    this.cells = (await reread(passed, addresses)) ?? this.cells;
    // A host that passes one empty cell as null passes them all so. "" proves nothing, as a formula may give it.
    const blanksMayBeZero = !passed.some((cells) => cells.includes(null));
    return (
      this.cells ?? {
        rows: passed,
        sheet: name,
        top: 0,
        left: 0,
        foundAs: `argument ${name}`,
        blanksMayBeZero,
      }
    );
  }
}
