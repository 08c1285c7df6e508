import type { Problem } from "../../../compile/problem";
import type { Trait } from "../../../compile/traits";
import { GENERAL_TRAITS } from "../../engine/engine";

export type NetworkSearch = "packPortfolio" | "squeezeFinish" | "evolveFinish" | "annealNetwork";

interface Entry {
  name: NetworkSearch;
  supports: ReadonlySet<Trait>;
  needsKernels?: boolean;
  /** Without this trait, a later search does better. */
  suits?: Trait;
}

/** What every search takes. */
const NETWORK: Trait[] = [
  "tasks",
  "modes",
  "generalised links",
  "project links",
  "latest starts",
  "varying use",
  "running accounts",
];

/** The most specialised first. */
const SEARCHES: readonly Entry[] = [
  {
    name: "packPortfolio",
    supports: new Set(["NPV", ...NETWORK, "open counts", "task money", "delay may pay"]),
    needsKernels: true,
  },
  { name: "squeezeFinish", supports: new Set(["Finish", ...NETWORK]), needsKernels: true, suits: "modes" },
  { name: "evolveFinish", supports: new Set(["Finish", ...NETWORK, "splits", "crews"]) },
  { name: "annealNetwork", supports: GENERAL_TRAITS },
];

/** The first search that supports a problem within `GENERAL_TRAITS`. */
export function searchFor({ traits }: Problem, hasKernels: boolean): NetworkSearch {
  return SEARCHES.find(
    ({ supports, needsKernels, suits }) =>
      (hasKernels || !needsKernels) && (!suits || traits.has(suits)) && traits.areWithin(supports),
  )!.name;
}
