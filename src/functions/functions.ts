// The functions as Excel sees them. The build makes functions.json from these comments, and registers each one.
// Each returns a matrix, even of one cell, as Microsoft gives the addresses of arguments only to those that do.
/* eslint-disable @typescript-eslint/no-explicit-any -- the metadata generator knows mixed cells only as `any` */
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
