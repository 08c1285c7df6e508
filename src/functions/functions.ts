// The functions as Excel sees them. The build makes functions.json from these comments, and registers each one.
/* eslint-disable @typescript-eslint/no-explicit-any -- the metadata generator knows mixed cells only as `any` */
import { planTable } from "./results";
import { solved } from "./solved";
import { stream } from "./stream";

/**
 * The plan for this workbook's tables: each project, whether it is selected, its start, its finish and its NPV.
 * @customfunction SOLVE
 * @param invocation
 */
export function solve(invocation: CustomFunctions.StreamingInvocation<any[][]>): void {
  stream(invocation, async (input, signal) => planTable(await solved(input, signal)));
}

/**
 * The net present value of the plan for this workbook's tables.
 * @customfunction NPV
 * @param invocation
 */
export function npv(invocation: CustomFunctions.StreamingInvocation<number>): void {
  stream(invocation, async (input, signal) => (await solved(input, signal)).plan.npv);
}
