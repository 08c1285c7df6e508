import { example } from "./example";

const _ = null;

/** Few enough rows to type over, with the columns that most capital plans need. */
export const STARTER = example(
  {
    id: "starter",
    title: "Starter",
    description: "Five projects and a yearly budget, to be typed over.",
  },
  {
    Projects: {
      about:
        "Type your projects over these. Duration is in years, and Status may be must or never. Leave empty what does not apply.",
      // prettier-ignore
      rows: [
        ["Project", "Name", "NPV", "Capex (total)", "Duration", "Status", "After", "Excludes"],
        ["P1", "New depot",           900, 1200, 2, _,      _,    _],
        ["P2", "Extend old depot",    500, 600,  1, _,      _,    "P1"],
        ["P3", "Ordering system",     350, 400,  1, _,      _,    _],
        ["P4", "Customer portal",     450, 500,  2, _,      "P3", _],
        ["P5", "Replace fire alarms", 50,  200,  1, "must", _,    _],
      ],
    },
    Resources: {
      about:
        "What can be spent each year. For another limit, add a row here and a column of that name to Projects.",
      rows: [
        ["Resource", "Type", "Capacity"],
        ["Capex", "per period", 850],
      ],
    },
    Settings: {
      about: "Horizon is the number of periods in which all work must finish.",
      rows: [
        ["Setting", "Value"],
        ["Horizon", 3],
        ["Period", "year"],
        ["Discount rate", 0.08],
      ],
    },
  },
);
