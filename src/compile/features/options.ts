import { cardinality } from "../accounts";
import type { Feature } from "./feature";

/** At most one of a project's options, and exactly one where it is mandatory. */
export const options: Feature = {
  accounts: ({ portfolio, projects: { numbersOf } }) =>
    [...numbersOf.values()]
      .filter((members) => members.length > 1)
      .map((members) => {
        const isMust = members.some((p) => portfolio.projects[p].status === "must");
        return cardinality({ kind: "options" }, isMust ? 1 : -Infinity, 1, members);
      }),
};
