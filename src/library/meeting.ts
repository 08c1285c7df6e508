// Steering, the approved plan, and typing either into a copy of the tables.
import * as v from "valibot";
import * as baseline from "../analysis/baseline";
import * as trading from "../analysis/change-trade";
import type { Scenario } from "../analysis/scenarios";
import * as steering from "../analysis/steering";
import * as years from "../analysis/worth-by-year";
import type { Agreement, FileRevision } from "../files/revised";
import type { Plan } from "../model/plan";
import type { Request, Revision } from "../revise/revision";
import { inquiry, optionsOf } from "./analyses";
import { checkedOptions } from "./options";
import { demandPlanOf } from "./plan-schema";
import { demandPortfolio } from "./portfolio-schema";
import { standingFor } from "./provenance";
import { amount, demand, figure, flag, listOf, oneOf, record, text, whole, type Fields } from "./schema";
import { checkUnchanged, originOf, type Workbook } from "./workbook";

const { optional } = v;

function demandSteering(given: steering.Steering): void {
  const kind = oneOf<steering.Steer["kind"]>({ in: 0, out: 0, free: 0, pin: 0, limit: 0 });
  demand(listOf(record({ kind })), given, "steering");
  given.forEach((steer: steering.Steer, i) => {
    const fields =
      steer.kind === "limit"
        ? { limit: text, scale: figure }
        : { project: text, ...(steer.kind === "pin" && { start: whole(1) }) };
    demand(record<object>(fields), steer, `steering[${i}]`);
  });
}

/** The portfolio with projects forced in or out, starts pinned and limits multiplied. Solve it with the present plan as `warmStart`. */
export const steered: typeof steering.steered = (portfolio, given) => {
  demandPortfolio(portfolio);
  demandSteering(given);
  return steering.steered(portfolio, given);
};

/** What 10% more of a limit is worth in each year alone. */
export const worthByYear: typeof years.worthByYear = async (solve, portfolio, present, limit, options) => {
  demand(text, limit, "limit");
  return years.worthByYear(...inquiry(solve, portfolio, present), limit, optionsOf(options));
};

/** The projects that a plan adds to the approved one, drops from it or moves. */
export const changesFromBaseline: typeof baseline.changesFromBaseline = (portfolio, plan) => {
  demandPortfolio(portfolio);
  demandPlanOf(portfolio, plan);
  return baseline.changesFromBaseline(portfolio, plan);
};

/** How much of the gain from changing the approved plan fewer changes keep. */
export const changeTrade: typeof trading.changeTrade = async (solve, portfolio, present, options) =>
  trading.changeTrade(...inquiry(solve, portfolio, present), optionsOf(options));

export interface ReviseOptions extends Agreement {
  /** The .xlsx that gets a copy of the input, with the cells typed. Without it, nothing is written. */
  output?: string;
}

const REVISE: Fields<ReviseOptions> = {
  output: optional(text),
  replaceFormulas: optional(flag),
  followFormulas: optional(flag),
};

function checkedRequest({ portfolio }: Workbook, request: Request): Request {
  const standing = (plan: Plan, of = portfolio): Plan => ({
    ...standingFor(of, plan),
    ...{ warnings: undefined, summary: undefined, guesses: undefined },
  });
  const kind = oneOf<Request["kind"]>({ steer: 0, settings: 0, restore: 0, approve: 0, roll: 0 });
  const settings = {
    objective: optional(text),
    horizon: optional(whole(1)),
    discountRate: optional(figure),
    changeCost: optional(amount),
  };
  demand(record<object>({ kind, ...settings }), request, "request");
  if (request.kind === "settings") return request;
  if (request.kind === "restore") {
    const isScenario = (given: unknown): boolean =>
      typeof given === "object" && given !== null && "savedAt" in given;
    demand(
      v.custom<Scenario>(isScenario, "one that savedScenarios() gave"),
      request.scenario,
      "request.scenario",
    );
    return request;
  }
  if (request.kind === "steer") {
    const tried = steered(portfolio, request.steering);
    return { ...request, plan: request.plan && standing(request.plan, tried) };
  }
  if (request.kind === "roll") demand(whole(1), request.to, "request.to");
  return { ...request, plan: standing(request.plan) };
}

async function carriedOut(
  workbook: Workbook,
  options: ReviseOptions,
  make: (files: typeof import("../files/revised")) => Promise<FileRevision>,
): Promise<Revision> {
  const { output, ...agreed } = checkedOptions(REVISE, options);
  const files = await import("../files/revised");
  const made = await make(files);
  const copy =
    output === undefined
      ? undefined
      : await files.openRevised(originOf(workbook), output, made, agreed, (name) => `the option ${name}`);
  const { title, changes, notes, answers, plan, isPlanFinal } = copy?.revision ?? made;
  await copy?.save(isPlanFinal ? plan : undefined);
  return {
    title,
    changes,
    notes,
    answers,
    plan,
    isPlanFinal,
    portfolio: copy?.reading.portfolio ?? made.portfolio!,
  };
}

/** Gives the cells that would carry out a request and, with `output`, types them in a copy. The input is never changed. */
export async function revise(
  workbook: Workbook,
  request: Request,
  options: ReviseOptions = {},
): Promise<Revision> {
  checkUnchanged(workbook);
  const checked = checkedRequest(workbook, request);
  return carriedOut(workbook, options, ({ revisionOf }) => revisionOf(originOf(workbook), checked));
}

/** Writes a copy without the cells that PPSS last typed in the workbook. */
export async function putBack(workbook: Workbook, output: string): Promise<Revision> {
  demand(text, output, "output");
  return carriedOut(workbook, { output }, ({ puttingBack }) => puttingBack(originOf(workbook)));
}
