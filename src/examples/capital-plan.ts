import { example } from "./example";

const _ = null;

// prettier-ignore
const projects = [
  ["Project", "Name", "Status", "Duration", "Benefit", "Capex (total)", "Engineers", "Shutdown days", "Earliest start", "Deadline", "Requires", "After", "Excludes", "Benefit low", "Benefit high", "Duration low", "Duration high", "Division"],
  ["OPS-01", "Second bottling line",         _,       4, 7900, 4400, 5, 6, _, _,  _,        "UTL-01 FF", "OPS-02", 5600, 9200, 3, 4.2, "Operations"],
  ["OPS-02", "Rebuild bottling line 1",      _,       3, 3900, 2100, 4, 9, _, _,  _,        _,        _,        3200, 4300, _, _, "Operations"],
  ["OPS-03", "Canning line",                 _,       5, 9400, 5500, 6, 5, 2, _,  _,        "UTL-01 FF", _,        6100, 11800, 4, 5.2, "Operations"],
  ["OPS-04", "Robotic palletisers",          _,       2, 2150, 1200, 3, 3, _, _,  _,        _,        _,        _, _, _, _, "Operations"],
  ["OPS-05", "Vision inspection",            _,       1, 820,  380,  2, 1, _, _,  _,        _,        _,        _, _, _, _, "Operations"],
  ["OPS-06", "Clean-in-place upgrade",       _,       2, 1350, 900,  3, 4, _, _,  _,        _,        _,        _, _, _, _, "Operations"],
  ["OPS-07", "Syrup room automation",        _,       3, 2500, 1650, 4, 4, _, _,  _,        _,        _,        _, _, _, _, "Operations"],
  ["OPS-08", "Lightweight bottle moulds",    _,       2, 1900, 760,  2, 2, _, 8,  _,        _,        _,        1300, 2200, _, _, "Operations"],
  ["LOG-01", "Northern warehouse",           _,       5, 7600, 5000, 3, _, _, _,  _,        _,        _,        5900, 8600, 4, 5.5, "Logistics"],
  ["LOG-02", "Extend central warehouse",     _,       3, 3700, 2400, 2, _, _, _,  _,        _,        _,        _, _, _, _, "Logistics"],
  ["LOG-03", "High-bay automation",          _,       4, 5200, 3200, 4, _, _, _,  _,        "ITS-02", _,        3700, 6100, _, _, "Logistics"],
  ["LOG-04", "Electric delivery vans",       _,       2, 2300, 1700, 1, _, 3, _,  _,        _,        _,        _, _, _, _, "Logistics"],
  ["LOG-05", "Depot charging points",        _,       1, 350,  420,  2, _, _, _,  _,        _,        _,        _, _, _, _, "Logistics"],
  ["LOG-06", "Route planning system",        _,       2, 1150, 440,  2, _, _, _,  _,        _,        _,        _, _, _, _, "Logistics"],
  ["ITS-01", "ERP upgrade",                  _,       4, 3300, 2800, 4, 2, _, _,  _,        _,        _,        2000, 3900, 3, 4.2, "IT"],
  ["ITS-02", "Warehouse management system",  _,       2, 1250, 820,  3, _, _, _,  _,        _,        _,        _, _, _, _, "IT"],
  ["ITS-03", "Demand forecasting",           _,       2, 1800, 560,  2, _, _, _,  _,        "ITS-01", _,        900, 2500, _, _, "IT"],
  ["ITS-04", "Customer ordering portal",     _,       3, 2400, 1050, 3, _, _, _,  _,        "ITS-01 SS+2", _,   1400, 3300, _, _, "IT"],
  ["ITS-05", "Plant network security",       "must",  2, 300,  640,  2, 1, _, 4,  _,        _,        _,        _, _, _, _, "IT"],
  ["ITS-06", "Predictive maintenance",       _,       3, 1300, 780,  3, _, _, _,  _,        "ITS-05", _,        _, _, _, _, "IT"],
  ["UTL-01", "Substation upgrade",           _,       2, 400,  980,  2, 3, _, _,  _,        _,        _,        _, _, _, _, "Utilities"],
  ["UTL-02", "Rooftop solar",                _,       2, 2050, 1500, 1, _, _, _,  _,        _,        _,        1700, 2400, _, _, "Utilities"],
  ["UTL-03", "Heat recovery",                _,       2, 1500, 860,  3, 3, _, _,  _,        _,        _,        _, _, _, _, "Utilities"],
  ["UTL-04", "Electric boilers",             _,       3, 2200, 1950, 3, 5, _, _,  _,        "UTL-01 FF", _,        _, _, _, _, "Utilities"],
  ["UTL-05", "Water reuse plant",            _,       3, 2650, 1800, 3, 2, _, _,  _,        "REG-01", _,        _, _, _, _, "Utilities"],
  ["REG-01", "Effluent treatment",           "must",  3, 500,  1500, 3, 2, _, 6,  _,        _,        _,        _, _, 2, 3.1, "Compliance"],
  ["REG-02", "Sprinkler replacement",        "must",  2, 250,  700,  1, 2, _, 8,  _,        _,        _,        _, _, _, _, "Compliance"],
  ["COM-01", "Low-sugar range launch",       _,       3, 3600, 1500, 2, 1, _, 9,  "OPS-08", _,        _,        1800, 5000, _, _, "Commercial"],
  ["COM-02", "Smart vending fleet",          _,       4, 3100, 2400, 1, _, _, _,  "LOG-06", _,        _,        _, _, _, _, "Commercial"],
  ["COM-03", "Visitor centre",               "never", 3, 900,  1200, 1, _, _, _,  _,        _,        _,        _, _, _, _, "Commercial"],
];

export const CAPITAL_PLAN = example(
  {
    id: "capital-plan",
    title: "Capital plan",
    description:
      "30 proposals at a drinks maker compete for capex, engineers and shutdown days over three years.",
  },
  {
    Projects: {
      about:
        "Money is in $ thousands and time in quarters. Benefit is what a project's returns are worth when it finishes.",
      rows: projects,
    },
    Resources: {
      about:
        "Capex is released each quarter, may be carried over, and is deducted from the NPV. Shutdown days are for all three years.",
      rows: [
        ["Resource", "Type", "Capacity", "Unit cost"],
        ["Capex", "carry over", 2400, 1],
        ["Engineers", "per period", 13, _],
        ["Shutdown days", "total", 30, _],
      ],
    },
    Rules: {
      about:
        "One warehouse at most; two green projects at least; vans need chargers; two systems are worth more together.",
      rows: [
        ["Rule", "Projects", "Value"],
        ["at most", "LOG-01, LOG-02", 1],
        ["at least", "UTL-02, UTL-03, UTL-04, UTL-05", 2],
        ["all or none", "LOG-04, LOG-05", _],
        ["synergy", "ITS-03, LOG-06", 400],
      ],
    },
    Settings: {
      about: "Set Estimate to cautious to plan with longer durations and lower benefits.",
      rows: [
        ["Setting", "Value"],
        ["Horizon", 12],
        ["Period", "quarter"],
        ["Start date", "2027-01-01"],
        ["Discount rate", 0.09],
        ["Objective", "NPV"],
        ["Estimate", "likely"],
        ["Currency", "$ thousands"],
      ],
    },
  },
);
