// Whether the workbook counts dates from 1904. The API has no flag for it, and the way to find out is sent as a write,
// which may empty the undo list. So it is asked at the start, and again only when PPSS has just written.
import { batch } from "./batch";
import { unlessRefused } from "./faults";

/** 1 January 2000 in the 1900 date system. */
const MILLENNIUM = 36_526;

let known: { date1904?: boolean } | undefined;

export async function askDateSystem(): Promise<void> {
  const date = await unlessRefused(batch(({ functions }) => functions.date(2000, 1, 1).load("value")));
  known = date ? { date1904: date.value !== MILLENNIUM } : (known ?? {});
}

/** Undefined where Excel will not say, as it may not of a read-only workbook. */
export async function countsFrom1904(): Promise<boolean | undefined> {
  if (!known) await askDateSystem();
  return known!.date1904;
}
