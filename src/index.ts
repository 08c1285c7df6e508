export { measure } from "./model/measures";
export type * from "./model/plan";
export type * from "./model/portfolio";
export { InputError, type Problem } from "./model/problem";
export type * from "./model/run";
export { verify, type Violation } from "./model/verify";
export { createNodeSolver } from "./workers/node";
