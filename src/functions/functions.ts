// The functions as Excel sees them. The build makes functions.json from these comments, and registers each one.
// Each returns a matrix, even of one cell, as Microsoft gives the addresses of arguments only to those that do.
/* eslint-disable @typescript-eslint/no-explicit-any -- the metadata generator knows mixed cells only as `any` */
import { sound } from "../excel/input";
import { dateOf, periodsTable, rankingTable, spendOf } from "./figures";
import { frontTable } from "./front";
import { loadOf, reasonFor, scoreOf, startOf, sweepOf } from "./questions";
import { planTable, scheduleTable } from "./results";
import { solved } from "./solved";
import { stream } from "./stream";

/**
 * The plan: each project, whether it is selected, its start, its finish and its NPV.
 * @customfunction SOLVE
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function solve(tables: any[][][], invocation: CustomFunctions.StreamingInvocation<any[][]>): void {
  stream(invocation, tables, async (input, signal) => planTable(await solved(input, signal)));
}

/**
 * The net present value of the plan.
 * @customfunction NPV
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function npv(tables: any[][][], invocation: CustomFunctions.StreamingInvocation<any[][]>): void {
  stream(invocation, tables, async (input, signal) => [[(await solved(input, signal)).plan.npv]]);
}

/**
 * The work of the selected projects: each task with its mode, start, finish and crew.
 * @customfunction SCHEDULE
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function schedule(tables: any[][][], invocation: CustomFunctions.StreamingInvocation<any[][]>): void {
  stream(invocation, tables, async (input, signal) => scheduleTable(await solved(input, signal)));
}

/**
 * The period in which a project starts, or empty text where it is left out.
 * @customfunction START
 * @param project The project's ID or name.
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function start(
  project: any,
  tables: any[][][],
  invocation: CustomFunctions.StreamingInvocation<any[][]>,
): void {
  stream(invocation, tables, (input, signal) => startOf(project, input, signal));
}

/**
 * A resource's load in each period, with its capacity and what is left.
 * @customfunction LOAD
 * @param resource The resource's name, as in the Resources table.
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function load(
  resource: any,
  tables: any[][][],
  invocation: CustomFunctions.StreamingInvocation<any[][]>,
): void {
  stream(invocation, tables, (input, signal) => loadOf(resource, input, signal));
}

/**
 * The NPV with more or less of a resource, and the projects that are then added and dropped.
 * @customfunction WHATIF
 * @param resource The resource's name, as in the Resources table, or a rule such as "Rule 2". For one year, "Capex in FY2028".
 * @param [scales] Multiples of its capacity, such as {0.9,1,1.1}. From 0.8 to 1.2 if left out.
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function whatIf(
  resource: any,
  scales: any[][],
  tables: any[][][],
  invocation: CustomFunctions.StreamingInvocation<any[][]>,
): void {
  stream(invocation, tables, (input, signal, range) => sweepOf(resource, input, signal, range), {
    name: "scales",
    passed: scales,
  });
}

/**
 * Why a project is in or out of the plan, and what the opposite would cost, in one sentence.
 * @customfunction WHY
 * @param project The project's ID or name.
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function why(
  project: any,
  tables: any[][][],
  invocation: CustomFunctions.StreamingInvocation<any[][]>,
): void {
  stream(invocation, tables, (input, signal) => reasonFor(project, input, signal));
}

/**
 * The NPV of a plan of your own, what it violates, and what the solver's plan gains over it.
 * @customfunction SCORE
 * @param plan A column of projects and a column of their starts. A project with no start is left out.
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function score(
  plan: any[][],
  tables: any[][][],
  invocation: CustomFunctions.StreamingInvocation<any[][]>,
): void {
  stream(invocation, tables, scoreOf, { name: "plan", passed: plan });
}

/**
 * The efficient frontier: a row for each plan that no other beats.
 * @customfunction FRONT
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function front(tables: any[][][], invocation: CustomFunctions.StreamingInvocation<any[][]>): void {
  stream(invocation, tables, frontTable);
}

/**
 * What a project spends in each period, with the period's label and year.
 * @customfunction SPEND
 * @param project The project's ID or name.
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function spend(
  project: any,
  tables: any[][][],
  invocation: CustomFunctions.StreamingInvocation<any[][]>,
): void {
  stream(invocation, tables, (input, signal) => spendOf(project, input, signal));
}

/**
 * The day on which a project starts, or empty text where it is left out. Format the cell as a date.
 * @customfunction STARTDATE
 * @param project The project's ID or name.
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function startDate(
  project: any,
  tables: any[][][],
  invocation: CustomFunctions.StreamingInvocation<any[][]>,
): void {
  stream(invocation, tables, (input, signal) => dateOf("first", project, input, signal));
}

/**
 * The day on which a project finishes, or empty text where it is left out. Format the cell as a date.
 * @customfunction FINISHDATE
 * @param project The project's ID or name.
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function finishDate(
  project: any,
  tables: any[][][],
  invocation: CustomFunctions.StreamingInvocation<any[][]>,
): void {
  stream(invocation, tables, (input, signal) => dateOf("last", project, input, signal));
}

/**
 * Each period's number, label, year, first day and last day.
 * @customfunction PERIODS
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function periods(tables: any[][][], invocation: CustomFunctions.StreamingInvocation<any[][]>): void {
  stream(invocation, tables, async (input) => periodsTable(sound(input).portfolio, input.source.date1904));
}

/**
 * Each project's rank, cost, NPV, profitability index, IRR and payback, and where the plan departs from that list.
 * @customfunction RANKING
 * @param [tables] Ranges with header rows, each used in place of the workbook's table of its kind.
 * @param invocation
 * @requiresStreamAddress
 * @requiresStreamParameterAddresses
 */
export function ranking(tables: any[][][], invocation: CustomFunctions.StreamingInvocation<any[][]>): void {
  stream(invocation, tables, async (input, signal) => rankingTable(await solved(input, signal)));
}
