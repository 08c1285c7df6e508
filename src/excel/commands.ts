// What the pane's buttons do to the workbook.
import { pricesBeside, type Prices } from "../analysis/ranking/prices";
import type { SteadyOptions } from "../analysis/steady";
import type { Plan } from "../model/plan";
import { InputError } from "../model/problem";
import { resultReport } from "../report/result";
import type { Report, SheetNamer } from "../report/sheet";
import { stampOf } from "../report/stamps";
import { batch } from "./batch";
import { draw } from "./draw";
import { isSound, type SoundInput } from "./input";
import { session } from "./session";
import { stampOthers } from "./stale";

/** Solves with the workbook's Settings and `options` over them. Formulas show the plan from then on. */
export function makePlan(input: SoundInput, options: SteadyOptions): Promise<Plan> {
  const { fingerprint } = input;
  const solving = session.plans.search(input, options).then((plan) => {
    if (plan.status !== "unknown") session.plans.remember(fingerprint, plan);
    return plan;
  });
  return session.plans.awaitInstead(fingerprint, solving);
}

/**
 * Draws sheets that were worked out from an input, unless that has changed meanwhile. They are marked stale when it
 * does change or, where they are about a `plan`, when another takes its place.
 */
export function writeSheets(
  { fingerprint }: SoundInput,
  reportOf: (namer: SheetNamer, now: SoundInput) => Report,
  { plan, show = true }: { plan?: Plan; show?: boolean } = {},
): Promise<void> {
  return session.write(async (outline, now) => {
    if (!isSound(now) || now.fingerprint !== fingerprint)
      throw new InputError("The tables changed while PPSS was solving, so nothing was written. Try again.");
    const report = reportOf(outline.namer, now);
    await draw(report, outline, { show, stamp: stampOf(now, plan) });
    await stampOthers(report, outline);
  });
}

const priced = new WeakMap<Plan, Prices | undefined>();

/** The prices for a plan's Summary, which are sought once. They are an aside, so a failure only leaves them out. */
export async function pricesFor(
  input: SoundInput,
  plan: Plan,
  signal?: AbortSignal,
): Promise<Prices | undefined> {
  if (!priced.has(plan)) {
    const options = { signal, findings: session.plans.findingsOn(input) };
    priced.set(
      plan,
      await pricesBeside(session.solve, input.portfolio, plan, options).catch(() => undefined),
    );
  }
  return priced.get(plan);
}

/** Puts a plan on the result sheets and keeps it in the workbook, unless its input has changed meanwhile. */
export async function writePlan(
  input: SoundInput,
  plan: Plan,
  { show = true, withPrices = true } = {},
): Promise<void> {
  const prices = withPrices ? await pricesFor(input, plan) : priced.get(plan);
  const reportOf = (namer: SheetNamer, now: SoundInput): Report => {
    session.plans.remember(now.fingerprint, plan);
    return resultReport(now.portfolio, plan, namer, now.run, { ...now, prices });
  };
  return writeSheets(input, reportOf, { show });
}

/** Without an address, it only shows the sheet. */
export async function select(sheet: string, address: string | null): Promise<void> {
  const { visibility } = await batch(({ worksheets }) => worksheets.getItem(sheet).load("visibility"));
  if (visibility !== "Visible")
    throw new InputError(`The sheet "${sheet}" is hidden. Right-click a sheet's tab and choose Unhide.`);
  await batch(({ worksheets }) => {
    const worksheet = worksheets.getItem(sheet);
    worksheet.activate();
    if (address) worksheet.getRange(address).select();
  });
}
