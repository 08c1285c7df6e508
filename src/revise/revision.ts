// What the user may ask to have typed into their tables, and the cells that it comes to.
import type { Scenario } from "../analysis/scenarios";
import type { Steering } from "../analysis/steering";
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Answers } from "../model/question";
import { listed } from "../model/words";
import type { CellEdit } from "../report/cell-edit";
import { cellAddress } from "../tables/grid/address";
import type { Cell } from "../tables/grid/grid";

/** Those that are absent stay as they are. */
export interface NewSettings {
  /** As in Settings: `NPV`, `Most CO2 saved`, or a list. */
  objective?: string;
  horizon?: number;
  /** Yearly: 0.08 for 8%. */
  discountRate?: number;
  changeCost?: number;
}

export type Request =
  /** `plan` is the one that was tried, which is kept if the cells come to ask the same question. */
  | { kind: "steer"; steering: Steering; plan?: Plan }
  | ({ kind: "settings" } & NewSettings)
  | { kind: "restore"; scenario: Scenario }
  /** Without `changeCost`, the tables' own stays, or else `suggestedChangeCost` is written. */
  | { kind: "approve"; plan: Plan; changeCost?: number }
  /** `to` is the first period that is still to come. `plan` is what has been followed until then. */
  | { kind: "roll"; plan: Plan; to: number };

export interface CellChange extends CellEdit {
  /** `Status of Depot`, `Capex in FY2028`. */
  about: string;
  was: Cell;
  /** The formula that would be lost. Only a host that has looked at the workbook knows of it. */
  wasFormula?: string;
  /** For a total that follows other changes: a formula there does so itself, and stays. */
  unlessFormula?: boolean;
  /** For the header of a new column or sheet. */
  isHeader?: boolean;
  shownAs?: "percent" | "period";
}

export interface Revision {
  /** `Approve the plan`, `Roll forward to FY2028`. */
  title: string;
  /** None where the tables say so already. */
  changes: CellChange[];
  /** Sentences to read before agreeing. */
  notes: string[];
  /** To the questions that the new cells raise. They keep the rest of the workbook's meaning as it was. */
  answers: Answers;
  /** What the tables will then be read as. */
  portfolio: Portfolio;
  /** A plan that holds for that portfolio with no new solve, or a start for the next one where `isPlanFinal` is false. */
  plan?: Plan;
  isPlanFinal: boolean;
}

export function refusal(cause: string): InputError {
  return new InputError(`No cell was changed, as ${cause}`);
}

/** `A, B, C and 12 more`. */
export function someOf(phrases: readonly string[]): string {
  return listed(phrases.length > 4 ? [...phrases.slice(0, 3), `${phrases.length - 3} more`] : phrases);
}

/** `Projects!C4`. */
export function addressOf({ sheet, row, column }: Pick<CellEdit, "sheet" | "row" | "column">): string {
  return `${sheet}!${cellAddress(row, column)}`;
}

function cellInWords(cell: Cell, shownAs?: CellChange["shownAs"]): string {
  if (cell === null || cell === "") return "blank";
  if (typeof cell === "object") return cell.error;
  if (typeof cell !== "number" || shownAs === "period") return String(cell);
  const isPercent = shownAs === "percent";
  const figure = (isPercent ? 100 * cell : cell).toLocaleString("en-GB", { maximumSignificantDigits: 10 });
  return isPercent ? `${figure}%` : figure;
}

/** `700 → 595`, or `=B4*1.05 → 595`. */
export function changeInWords({ was, wasFormula, value, formula, shownAs }: CellChange): string {
  return `${wasFormula ?? cellInWords(was, shownAs)} → ${formula ?? cellInWords(value, shownAs)}`;
}
