import { example } from "./example";

const _ = null;
const YEARS = ["FY2027", "FY2028", "FY2029", "FY2030", "FY2031"];

// prettier-ignore
const projects = [
  ["Project", "Option", "Name", "Division", "Kind", "Status", "NPV", ...YEARS.map((year) => `Capex ${year}`), "Max delay", "Engineers", "CO2 saved", "Requires", "NPV if not done", "Deadline", "Late penalty", "Max units", "Divisible", "Min share"],
  ["WAT-01", _,         "Eastern trunk main",       "Water",      "Growth",  "under way", 5200,  4200,  2600,  _,    _,    _,    _, 4, _,    _,                  _,     _,        _,   _, _,     _],
  ["WAT-02", "repair",  "Hillside pumping station", "Water",      "Renewal", _,           300,   900,   _,     _,    _,    _,    2, 1, 50,   _,                  -1800, _,        _,   _, _,     _],
  ["WAT-02", "replace", "Hillside pumping station", "Water",      "Renewal", _,           1500,  1600,  2400,  _,    _,    _,    2, 3, 600,  _,                  _,     _,        _,   _, _,     _],
  ["WAT-02", "lease",   "Hillside pumping station", "Water",      "Renewal", _,           -200,  300,   _,     _,    _,    _,    2, 1, 250,  _,                  _,     _,        _,   _, _,     _],
  ["WAT-03", _,         "Mains renewal, per 10 km", "Water",      "Renewal", _,           520,   _,     _,     800,  800,  _,    1, 1, 40,   _,                  _,     _,        _,   6, _,     _],
  ["WAT-04", _,         "Smart meters",             "Water",      "Savings", _,           4300,  _,     3000,  3000, 3000, _,    1, 2, 300,  "COR-01",           _,     _,        _,   _, "yes", 0.25],
  ["WAT-05", _,         "New borehole field",       "Water",      "Growth",  _,           900,   _,     1400,  2200, _,    _,    2, 3, _,    _,                  _,     _,        _,   _, _,     _],
  ["WAT-06", _,         "River intake",             "Water",      "Growth",  _,           1300,  _,     2000,  3400, _,    _,    2, 4, _,    _,                  _,     _,        _,   _, _,     _],
  ["WAT-07", _,         "Business park supply",     "Water",      "Growth",  _,           3400,  _,     _,     _,    2600, 1800, _, 2, _,    "WAT-05 or WAT-06", _,     _,        _,   _, _,     _],
  ["WAT-08", _,         "Reservoir spillway",       "Water",      "Safety",  "must",      -900,  1800,  2800,  _,    _,    _,    2, 3, _,    _,                  _,     "FY2028", 250, _, _,     _],
  ["WAT-09", _,         "Lead pipe replacement",    "Water",      "Safety",  _,           -500,  _,     _,     1200, 1200, 1200, _, 1, _,    _,                  _,     _,        _,   _, _,     _],
  ["WAT-10", _,         "Chlorine gas phase-out",   "Water",      "Safety",  _,           -150,  _,     1500,  _,    _,    _,    3, 2, _,    _,                  _,     _,        _,   _, _,     _],
  ["SEW-01", _,         "Storm overflow tanks",     "Wastewater", "Permit",  _,           -700,  2200,  3000,  _,    _,    _,    3, 3, _,    _,                  -6500, "FY2028", 400, _, _,     _],
  ["SEW-02", _,         "Sludge digester",          "Wastewater", "Savings", _,           3900,  2500,  4000,  1500, _,    _,    2, 4, 1500, _,                  _,     _,        _,   _, _,     _],
  ["SEW-03", _,         "Biogas to grid",           "Wastewater", "Savings", _,           1700,  _,     _,     _,    2800, _,    1, 2, 1100, "SEW-02",           _,     _,        _,   _, _,     _],
  ["SEW-04", _,         "Efficient aeration",       "Wastewater", "Savings", _,           1100,  1900,  _,     _,    _,    _,    3, 2, 700,  _,                  _,     _,        _,   _, _,     _],
  ["SEW-05", _,         "Southern works extension", "Wastewater", "Growth",  _,           3600,  _,     _,     2500, 3500, 1500, _, 4, _,    _,                  _,     _,        _,   _, _,     _],
  ["SEW-06", _,         "Sewer relining",           "Wastewater", "Renewal", _,           350,   _,     _,     _,    _,    2400, _, 1, _,    _,                  -400,  _,        _,   _, _,     _],
  ["COR-01", _,         "Telemetry network",        "Corporate",  "Savings", "done",      _,     _,     _,     _,    _,    _,    _, _, _,    _,                  _,     _,        _,   _, _,     _],
  ["COR-02", _,         "Billing system",           "Corporate",  "Savings", _,           1900,  1500,  1300,  _,    _,    _,    2, 1, _,    _,                  _,     _,        _,   _, _,     _],
  ["COR-03", _,         "Single operations centre", "Corporate",  "Savings", _,           700,   1800,  _,     _,    _,    _,    _, 1, 100,  _,                  _,     _,        _,   _, _,     _],
  ["COR-04", _,         "Sale of the old depot",    "Corporate",  "Savings", _,           400,   _,     -2600, _,    _,    _,    2, _, _,    "COR-03",           _,     _,        _,   _, _,     _],
  ["COR-05", _,         "Solar array, per site",    "Corporate",  "Savings", _,           60,    _,     700,   _,    _,    _,    3, _, 220,  _,                  _,     _,        _,   5, _,     _],
];

export const WATER_UTILITY = example(
  {
    id: "water-utility",
    title: "Five-year programme",
    description:
      "21 schemes at a water utility, typed by fiscal year, with options, a division's budget and targets for carbon and safety.",
  },
  {
    Projects: {
      about:
        "Money is in $ thousands, and CO2 saved in tonnes a year. NPV is at the dates typed, and is discounted if a scheme starts later.",
      rows: projects,
    },
    Resources: {
      about: "Capex that is not spent stays in a reserve, which earns interest. A sale adds to it.",
      rows: [
        ["Resource", "Type", "Interest", ...YEARS],
        ["Capex", "carry over", 0.03, 13000, 12000, 12000, 12000, 12000],
        ["Engineers", "per period", _, 14, 16, 18, 18, 18],
      ],
    },
    Rules: {
      about:
        "Wastewater's yearly budget; the lenders' three-year cap; work promised to contractors; targets for carbon and safety.",
      rows: [
        ["Rule", "Projects", "Value", "Of", "In"],
        ["at most", "Division = Wastewater", 5500, "Capex", "each"],
        ["at most", "all", 32000, "Capex", "FY2027 to FY2029"],
        ["at least", "all", 14000, "Capex", "FY2031"],
        ["at least", "all", 4800, "CO2 saved", _],
        ["at least share", "Kind = Safety", 0.12, "Capex", _],
      ],
    },
    Settings: {
      about: "The fiscal year begins in July, so FY2027 ends in June 2027.",
      rows: [
        ["Setting", "Value"],
        ["Horizon", 5],
        ["Period", "year"],
        ["Start date", "2026-07-01"],
        ["Discount rate", 0.06],
        ["Objective", "NPV"],
        ["Currency", "$ thousands"],
      ],
    },
  },
);
