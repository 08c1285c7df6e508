import { PAPER_ALGORITHMS } from "./paper-algorithms";

/** A number or a choice that Settings can change, as `<algorithm> <name>` or by its name alone. */
export type Parameter = { name: string; about: string } & (
  | { default: number; min: number; max: number; whole?: boolean }
  | { default: string; choices: readonly string[] }
);

export interface AlgorithmInfo {
  name: string;
  /** For the pane's list. */
  title: string;
  parameters: readonly Parameter[];
}

/** Every algorithm that can be asked for, in the order in which they are offered. */
export const ALGORITHMS: readonly AlgorithmInfo[] = [
  { name: "auto", title: "Automatic (recommended)", parameters: [] },
  { name: "exact", title: "Exact (proves the best, for small portfolios)", parameters: [] },
  ...PAPER_ALGORITHMS,
];
