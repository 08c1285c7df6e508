import { ownCopy, problemOf } from "../../compile/compile";
import { plainlyInfeasible } from "../../compile/feasibility";
import { withoutFinishFlows } from "../../model/cash-flows";
import { hasSchedule, type Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { InputError } from "../../model/problem";
import type { Solve } from "../../model/run";
import { verify } from "../../model/verify";
import { essentialPart } from "./essential";
import { ORACLE } from "./parameters";

/** A plan, a proof that there is none, or neither. */
export type Verdict = Schedule | "infeasible" | "unknown";

/** With nothing to gain, the first plan found is proven best, and the search ends there. Earnings stay where they fund other work. */
function withoutMoney(portfolio: Portfolio): Portfolio {
  const reinvests = portfolio.resources.some(({ reinvest }) => reinvest);
  return {
    ...portfolio,
    objectives: ["NPV"],
    weights: [1],
    resources: portfolio.resources.map((resource) => ({ ...resource, unitCost: 0 })),
    projects: portfolio.projects.map((project) => ({
      ...(reinvests ? project : withoutFinishFlows(project)),
      npvIfNotDone: undefined,
      changeCost: undefined,
      tasks: project.tasks.map((task) => ({
        ...task,
        modes: task.modes.map((mode) => ({ ...mode, cashFlow: 0 })),
      })),
    })),
  };
}

/** Asks whether portfolios have any plan. Its allowance has no clock in it, so the answers are repeatable. */
export class FeasibilityOracle {
  private left = ORACLE.allowance;
  /** The last plan found, which often answers the next question too. */
  private last: Schedule = { projects: [] };

  constructor(
    private readonly solve: Solve,
    private readonly signal?: AbortSignal,
    private readonly until = Infinity,
  ) {}

  /** Reads the clock, since work on this thread keeps a timer from firing. */
  get isLate(): boolean {
    return Date.now() >= this.until;
  }

  get spent(): boolean {
    return this.left <= 0 || this.isLate || (this.signal?.aborted ?? false);
  }

  async verdictOn(whole: Portfolio): Promise<Verdict> {
    const problem = problemOf(ownCopy(whole));
    if (plainlyInfeasible(problem)) return "infeasible";
    const portfolio = withoutMoney(essentialPart(problem));
    const ids = new Set(portfolio.projects.map(({ id }) => id));
    const warmStart = { projects: this.last.projects.filter(({ id }) => ids.has(id)) };
    if (verify(portfolio, warmStart).length === 0) return warmStart;
    const size = portfolio.horizon * portfolio.projects.reduce((sum, { tasks }) => sum + tasks.length, 0);
    for (const algorithm of size <= ORACLE.small ? ["exact", "auto"] : ["auto", "exact"]) {
      if (this.spent) break;
      this.left -= Math.min(ORACLE.failureCost, Math.max(ORACLE.minCost, size));
      const plan = await this.solve(portfolio, {
        algorithm,
        effort: ORACLE.effort,
        signal: this.signal,
      }).catch((error: unknown) => {
        // `exact` refuses a large model, and a host without WebAssembly.
        if (!(error instanceof InputError)) throw error;
      });
      if (plan?.status === "infeasible") return "infeasible";
      if (plan && hasSchedule(plan)) return (this.last = { projects: plan.projects });
      if (plan) this.left -= ORACLE.failureCost;
    }
    return "unknown";
  }
}
