// How a sheet is printed, whoever draws it.
import type { Sheet } from "./sheet";

/** As much as can still be read when it is shrunk to a landscape page. */
const CHARACTERS_A_PAGE = 300;

/** In inches. */
export const ONE_PAGE_MARGIN = 0.4;

export function pagesAcross({ onePage, columnWidths, printedColumns }: Sheet): number {
  const width = columnWidths.slice(0, printedColumns).reduce((sum, each) => sum + each, 1);
  return onePage ? 1 : Math.ceil(width / CHARACTERS_A_PAGE);
}
