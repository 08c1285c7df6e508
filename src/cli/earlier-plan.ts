import type { EarlierPlan } from "../analysis/steady";
import { readKeptPlan } from "../files/kept";
import { fingerprint } from "../report/kept-plan";
import type { Input } from "./input";

/** The plan that a workbook keeps, if the file is one and has one. */
export async function earlierPlanIn(
  file: string,
  { portfolio, run }: Pick<Input, "portfolio" | "run">,
): Promise<EarlierPlan | undefined> {
  const kept = await readKeptPlan(file);
  return kept && { plan: kept.plan, isCurrent: kept.fingerprint === fingerprint(portfolio, run) };
}
