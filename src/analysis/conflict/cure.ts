// The least extra capacity that gives the whole portfolio a plan, and not just the part that was named.
import { compile } from "../../compile/compile";
import { leastLoad } from "../../compile/feasibility";
import { growthOf } from "../../model/discount";
import { log10, pow } from "../../model/math";
import type { Extra, Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { listed } from "../../model/words";
import { exceeds } from "../../model/work";
import { amountInWords, sumOf, usage, whenInWords, withCapacity } from "../limits";
import { bisect } from "./bisection";
import { conditionsOf, withOnly } from "./conditions";
import type { Conflict } from "./deletion-filter";
import type { FeasibilityOracle } from "./feasibility-oracle";
import { CURE } from "./parameters";

function withExtra(portfolio: Portfolio, k: number, amount: number): Portfolio {
  const { type, capacity } = portfolio.resources[k];
  return withCapacity(
    portfolio,
    k,
    capacity.map((each, t) => (t === 0 || type === "per period" ? each + amount : each)),
  );
}

function unlimited(portfolio: Portfolio, resources: readonly number[]): Portfolio {
  const rest = conditionsOf(portfolio).filter(
    ({ kind, of }) => kind !== "resource" || !resources.includes(Number(of)),
  );
  return withOnly(portfolio, rest);
}

/** By how much, and when, a schedule overdraws a resource. One that earns interest is made good in period 1. */
function overdraft(portfolio: Portfolio, schedule: Schedule, k: number): Extra {
  const resource = portfolio.resources[k];
  const { id, type } = resource;
  const growth = type === "carry over" ? growthOf(portfolio.discounting, resource) : 1;
  const over = usage(portfolio, schedule, k).filter(({ used, limit }) => exceeds(used, limit));
  const amount = over.reduce(
    (most, { used, limit, period }) => Math.max(most, (used - limit) / pow(growth, period - 1)),
    0,
  );
  const periods = over
    .map(({ period }) => (growth === 1 ? period : 1))
    .slice(0, { total: 0, "carry over": 1, "per period": Infinity }[type]);
  return { supply: id, amount: Number(amount.toPrecision(12)), periods, least: false };
}

async function leastExtra(
  oracle: FeasibilityOracle,
  portfolio: Portfolio,
  k: number,
  enough: Schedule,
): Promise<[Extra, Schedule]> {
  const { type, capacity, interest, reinvest } = portfolio.resources[k];
  const lacking = interest || reinvest ? 0 : leastLoad(compile(portfolio), k) - sumOf(capacity);
  const { schedule, least } = await bisect(oracle, enough, {
    atLeast: Math.max(0, lacking / (type === "per period" ? capacity.length : 1)),
    easedBy: (amount) => withExtra(portfolio, k, amount),
    neededBy: (plan) => overdraft(portfolio, plan, k).amount,
  });
  return [{ ...overdraft(portfolio, schedule, k), least }, schedule];
}

/** Lifts these limits, then brings each in turn down as far as it will go. */
async function cureBy(
  oracle: FeasibilityOracle,
  portfolio: Portfolio,
  resources: number[],
): Promise<Extra[] | undefined> {
  let schedule = await oracle.verdictOn(unlimited(portfolio, resources));
  if (typeof schedule !== "object") return undefined;
  let raised = portfolio;
  const least: boolean[] = [];
  for (const [i, k] of resources.entries()) {
    const [extra, found] = await leastExtra(oracle, unlimited(raised, resources.slice(i + 1)), k, schedule);
    [raised, schedule] = [withExtra(raised, k, extra.amount), found];
    least.push(extra.least);
  }
  const last = schedule;
  return resources
    .map((k, i) => ({ ...overdraft(portfolio, last, k), least: least[i] }))
    .filter(({ amount }) => amount > 0);
}

async function cureByHiring(
  oracle: FeasibilityOracle,
  portfolio: Portfolio,
  skill: string,
): Promise<Extra[] | undefined> {
  const people = [...portfolio.people];
  let least = true;
  for (let amount = 1; amount <= CURE.maxHires; amount++) {
    people.push({ id: `\0${amount}`, skills: [{ skill, cost: 0 }] });
    const verdict = await oracle.verdictOn({ ...portfolio, people: [...people] });
    if (typeof verdict === "object") return [{ supply: skill, amount, periods: [], least }];
    least = verdict === "infeasible";
  }
  return undefined;
}

/** More of one resource or skill in the conflict where that is enough, else of several resources. */
export async function findCure(
  oracle: FeasibilityOracle,
  { portfolio, conditions }: Conflict,
): Promise<Extra[] | undefined> {
  if (oracle.spent) return undefined;
  const limits = conditions.filter(({ kind }) => kind === "resource" || kind === "skill").map(({ of }) => of);
  for (const of of limits) {
    const cure = await (typeof of === "number"
      ? cureBy(oracle, portfolio, [of])
      : cureByHiring(oracle, portfolio, of));
    if (cure) return cure;
  }
  const all = [...portfolio.resources.keys()].sort(
    (a, b) => Number(limits.includes(a)) - Number(limits.includes(b)),
  );
  return limits.length > 0 && all.length > 1 ? cureBy(oracle, portfolio, all) : undefined;
}

export function cureInWords({ resources, calendar, horizon }: Portfolio, cure: readonly Extra[]): string {
  const parts = cure.map(({ supply, amount, periods }) => {
    if (!resources.some(({ id }) => id === supply))
      return `${amount} more ${amount > 1 ? "people" : "person"} with the skill ${supply}`;
    const when =
      periods.length > 0 && horizon > 1
        ? ` in ${periods.length > 1 ? "each of " : ""}${whenInWords(calendar, periods)}`
        : "";
    // Rounded up, so that the figure as printed is enough.
    const unit = pow(10, Math.floor(log10(amount)) - 6);
    return `${amountInWords(Math.ceil(amount / unit - 1e-4) * unit)} more ${supply}${when}`;
  });
  const isLeast = cure.every(({ least }) => least);
  return `Adding ${listed(parts)} would allow a plan. ${isLeast ? "No smaller amount would." : "That is the least found; less may do."}`;
}
