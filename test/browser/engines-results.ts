import { attended } from "../../src/analysis/attended";
import { solve } from "../../src/solver/solve";

/** Each case's whole plan, with every digit, but for the time that it took. */
export async function resultsOf(cases) {
  const results = {};
  for (const { name, portfolio, ...options } of cases)
    results[name] = { ...(await attended(solve)(portfolio, options)), seconds: 0 };
  return JSON.parse(JSON.stringify(results));
}
