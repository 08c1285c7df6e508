import type { Algorithm } from "../algorithm";
import { auto } from "../auto/auto";
import { exact } from "../milp/exact";
import { PAPER_ALGORITHM_BY_NAME } from "../papers/algorithms";

/** One for each entry of `ALGORITHMS`. */
export const ALGORITHM_BY_NAME: Record<string, Algorithm> = {
  auto,
  exact,
  ...PAPER_ALGORITHM_BY_NAME,
};
