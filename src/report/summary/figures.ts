import { headlineInWords, headlineOf, type HeadlineFigure } from "../../analysis/headline";
import { endInWords, isTimed, lengthInWords } from "../finish-words";
import type { Outcome } from "../outcome";

/** The headline, without an NPV where there is no money, and with the finish where that is what counts. */
export function headlineFigures({ portfolio, plan, flows }: Outcome): HeadlineFigure[] {
  const { calendar } = portfolio;
  const [value, ...others] = headlineInWords(headlineOf(portfolio, plan));
  const [length, date] = [lengthInWords(calendar, plan.finish), endInWords(calendar, plan.finish)];
  const finish = { label: "Finish", text: date ?? length, note: date && `after ${length}` };
  const hasValue = flows.length > 0 || value.label !== "NPV";
  return [...(hasValue ? [value] : []), ...others, ...(isTimed(portfolio) ? [finish] : [])];
}
