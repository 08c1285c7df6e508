/** Excelize returns its errors rather than throwing them. */
export function checked<Result extends { error?: string | null }>(result: Result): Result {
  if (result.error) throw new Error(`The workbook could not be written: ${result.error}`);
  return result;
}
