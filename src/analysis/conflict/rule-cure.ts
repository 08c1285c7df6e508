// The nearest limit on a sum that gives the whole portfolio a plan.
import type { Schedule } from "../../model/plan";
import type { Rule } from "../../model/portfolio";
import { ruleFigures } from "../../model/rules";
import { selectedProjects } from "../../model/work";
import { amountInWords, rulesByName } from "../limits";
import { bisect } from "./bisection";
import type { Conflict } from "./deletion-filter";
import type { FeasibilityOracle } from "./feasibility-oracle";

export interface RuleCure {
  /** All that one cell makes. */
  rules: Rule[];
  value: number;
  /** True where it is proven that a smaller change would not do. */
  least: boolean;
}

/** For the first floor or cap on a sum, among those in conflict, whose easing is enough by itself. */
export async function findRuleCure(
  oracle: FeasibilityOracle,
  { portfolio, conditions }: Conflict,
): Promise<RuleCure | undefined> {
  const named = new Set(
    conditions.filter(({ kind }) => kind === "rule").map(({ of }) => portfolio.rules[Number(of)]),
  );
  for (const rules of rulesByName(portfolio).values()) {
    const [{ kind, of, value }] = rules;
    const isPlain =
      of !== undefined &&
      (kind === "at least" || kind === "at most") &&
      rules.every((rule) => rule.kind === kind && rule.value === value);
    if (oracle.spent || !isPlain || !rules.some((rule) => named.has(rule))) continue;
    const others = portfolio.rules.filter((rule) => !rules.includes(rule));
    const enough = await oracle.verdictOn({ ...portfolio, rules: others });
    if (typeof enough !== "object") continue;
    const sign = kind === "at most" ? 1 : -1;
    const neededBy = (plan: Schedule): number =>
      ruleFigures({ ...portfolio, rules }, selectedProjects(portfolio, plan)).reduce(
        (most, { reached }) => Math.max(most, sign * (reached - value)),
        0,
      );
    const { schedule, least } = await bisect(oracle, enough, {
      atLeast: 0,
      easedBy: (amount) => ({
        ...portfolio,
        rules: [...others, ...rules.map((rule) => ({ ...rule, value: value + sign * amount }))],
      }),
      neededBy,
    });
    return { rules, value: Number((value + sign * neededBy(schedule)).toPrecision(12)), least };
  }
  return undefined;
}

export function ruleCureInWords({
  rules: [{ kind, of, value: now, places }],
  value,
  least,
}: RuleCure): string {
  const change = kind === "at most" ? "Raising the cap" : "Lowering the minimum";
  const place = places?.value;
  const where = place?.cell ? ` in ${place.sheet ?? place.table}!${place.cell}` : "";
  const sure = least ? "No smaller change would." : "That is the smallest change found; less may do.";
  return `${change} on ${of}${where} from ${amountInWords(now)} to ${amountInWords(value)} would allow a plan. ${sure}`;
}
