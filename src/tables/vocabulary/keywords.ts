// The words that a cell may choose among, and what else people type for each.
import type { Convention, EstimateKind, Objective, Resource, Rule } from "../../model/portfolio";
import type { Spellings } from "../cells/text";

export const RESOURCE_TYPES: Spellings<Resource["type"]> = {
  "per period": "period, each period, periodic, renewable, work, labor, labour, nonlabor",
  "carry over": "carried over, carry forward, carried forward, roll over, cumulative",
  total: "overall, in total, one off, lifetime, non renewable, consumable, material, cost",
};

export const RULE_KINDS: Spellings<Rule["kind"]> = {
  "at most": "max, maximum, no more than, not more than, up to",
  "at least": "min, minimum, no fewer than, no less than",
  exactly: "exact, equal, equals",
  "at most share": "max share, maximum share",
  "at least share": "min share, minimum share",
  "all or none": "all or nothing, together, bundle, both or neither",
  synergy: "synergies, bonus, interaction",
};

export const CONVENTIONS: Spellings<Convention> = {
  end: "end of period, period end, end of year, year end, arrears",
  start: "beginning, begin, start of period, beginning of period, start of year, advance",
  mid: "middle, mid period, mid year",
  continuous: "continuously",
};

export const OBJECTIVE_WORDS: Spellings<Objective> = {
  NPV: "net present value, max NPV, maximise NPV, maximize NPV, most NPV, value",
  Finish:
    "makespan, min finish, minimise finish, minimize finish, earliest finish, finish date, duration, time",
  Variation: "levelling, leveling, resource variation",
  "People cost": "people costs, labour cost, labor cost, staff cost",
};

export const ESTIMATES: Spellings<EstimateKind> = {
  likely: "most likely",
  cautious: "conservative",
  expected: "",
  upper: "UAM",
  lower: "LAM",
};

export const BENEFITS_BY: Spellings<"finish" | "start"> = {
  finish: "end, finish period, completion",
  start: "start period",
};
