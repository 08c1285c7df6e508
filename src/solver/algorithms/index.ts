import type { Algorithm } from "../algorithm";
import { auto } from "../auto/auto";
import { exact } from "../milp/exact";

/** One for each entry of `ALGORITHMS`. */
export const ALGORITHM_BY_NAME: Record<string, Algorithm> = {
  auto,
  exact,
};
