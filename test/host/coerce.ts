const NUMBER = /^\s*[+-]?\$?(\d[\d,]*\.?\d*|\.\d+)(e[+-]?\d+)?\s*(%?)\s*$/i;
const DATE =
  /^\d{1,4}[-/]\d{1,2}([-/]\d{1,4})?$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -]\d+$/i;
const ERROR = /^#(REF!|N\/A|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!)$/;

/** Days from 30 December 1899. */
export const serialOf = (milliseconds) => Math.round(milliseconds / 86_400_000) + 25_569;

/**
 * The cell that Excel makes of a written value, which it takes as if typed: `007` becomes 7, `1-2` a date and
 * `=SUM(1)` a formula. Formulas are kept, not calculated.
 */
export function coerce(written) {
  if (typeof written !== "string") return { value: written };
  if (written.startsWith("'")) return { value: written.slice(1) };
  if (NUMBER.test(written))
    return { value: Number(written.replace(/[$,%\s]/g, "")) / (written.includes("%") ? 100 : 1) };
  if (/^[=+-]./.test(written)) return { formula: written, value: 0 };
  if (/^(true|false)$/i.test(written)) return { value: /^t/i.test(written) };
  if (DATE.test(written) && Date.parse(written)) return { value: serialOf(Date.parse(written)) };
  return { value: ERROR.test(written) ? { error: written } : written };
}
