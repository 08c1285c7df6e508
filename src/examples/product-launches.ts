import { example } from "./example";

const _ = null;

// prettier-ignore
const projects = [
  ["Project", "Name", "Status", "Benefit", "Deadline", "After", "Excludes", "Benefit low", "Benefit high"],
  ["PUMP",   "Compact pump",            _,      1450, _,  _,           _,       1000, 1750],
  ["METER",  "Smart flow meter",        _,      1900, _,  _,           _,       1100, 2500],
  ["APP",    "Monitoring app",          _,      760,  _,  "METER FF",  _,       400,  1050],
  ["VALVE",  "High-pressure valve",     _,      1150, _,  _,           _,       _,    _],
  ["REFIT",  "Refresh the old pump",    _,      620,  _,  _,           "PUMP",  _,    _],
  ["FILTER", "Self-cleaning filter",    _,      980,  _,  _,           _,       _,    _],
  ["CERT",   "Renew safety approvals",  "must", 120,  8,  _,           _,       _,    _],
];

// prettier-ignore
const tasks = [
  ["Project", "Task", "Name", "Mode", "Duration", "Cash flow", "Designers", "Test rigs", "Tooling", "Predecessors", "Split", "Duration low", "Duration high"],
  ["PUMP",   "Design",  "Concept and drawings", _,            3, -120, 3, _, _,   _,              _,     2, 3.2],
  ["PUMP",   "Proto",   "Build prototypes",     _,            2, -90,  2, 1, _,   "Design",       _,     _, _],
  ["PUMP",   "Test",    "Endurance test",       _,            3, -60,  1, 2, _,   "Proto",        _,     2, 3.2],
  ["PUMP",   "Tool",    "Tool up",              _,            2, -260, 1, _, 260, "Test SS+2",    _,     _, _],
  ["PUMP",   "Launch",  "Go on sale",           _,            0, _,    _, _, _,   "Test, Tool",   _,     _, _],
  ["METER",  "Design",  "Design electronics",   _,            4, -180, 3, _, _,   _,              _,     3, 4.2],
  ["METER",  "Code",    "Write firmware",       "in-house",   4, -110, 2, _, _,   "Design SS+2",  _,     _, _],
  ["METER",  "Code",    "Write firmware",       "contractor", 3, -240, _, _, _,   _,              _,     _, _],
  ["METER",  "Test",    "Calibrate and test",   _,            2, -70,  1, 2, _,   "Design, Code", _,     1, 2.1],
  ["METER",  "Tool",    "Tool up",              _,            2, -220, 1, _, 220, "Test",         _,     _, _],
  ["APP",    "Build",   "Build the app",        _,            4, -150, 2, _, _,   _,              "yes", 2.5, 4.2],
  ["APP",    "Pilot",   "Customer pilot",       _,            2, -40,  1, _, _,   "Build",        _,     _, _],
  ["VALVE",  "Design",  "Concept and drawings", _,            3, -110, 2, _, _,   _,              _,     _, _],
  ["VALVE",  "Test",    "Pressure test",        "own rigs",   3, -50,  1, 2, _,   "Design",       _,     _, _],
  ["VALVE",  "Test",    "Pressure test",        "test house", 2, -170, 1, _, _,   _,              _,     _, _],
  ["VALVE",  "Tool",    "Tool up",              _,            2, -240, 1, _, 240, "Test",         _,     _, _],
  ["REFIT",  "Design",  "Restyle the casing",   _,            2, -60,  2, _, _,   _,              _,     _, _],
  ["REFIT",  "Tool",    "Adapt the tooling",    _,            1, -90,  1, _, 90,  "Design",       _,     _, _],
  ["FILTER", "Design",  "Concept and drawings", _,            3, -130, 3, _, _,   _,              _,     _, _],
  ["FILTER", "Test",    "Field trial",          _,            4, -80,  1, 1, _,   "Design",       _,     _, _],
  ["FILTER", "Tool",    "Tool up",              _,            2, -210, 1, _, 210, "Test FF+1",    _,     _, _],
  ["CERT",   "File",    "Update the files",     _,            2, -20,  1, _, _,   _,              "yes", _, _],
  ["CERT",   "Test",    "Witnessed tests",      _,            2, -70,  1, 2, _,   "File",         _,     _, _],
];

export const PRODUCT_LAUNCHES = example(
  {
    id: "product-launches",
    title: "Product launches",
    description: "Seven development projects, task by task, share designers, test rigs and a tooling budget.",
  },
  {
    Projects: {
      about:
        "Money is in $ thousands and time in months. Benefit is what a product's sales are worth at its launch.",
      rows: projects,
    },
    Tasks: {
      about:
        "Two rows for one task are two ways to do it. Cash flow is what a task costs, paid when it finishes.",
      rows: tasks,
    },
    Resources: {
      about:
        "Fewer designers are free in the summer (months 7 and 8). Tooling is a limit on spend that Cash flow already counts.",
      rows: [
        ["Resource", "Type", "Capacity", 7, 8],
        ["Designers", "per period", 6, 4, 4],
        ["Test rigs", "per period", 3, _, _],
        ["Tooling", "total", 750, _, _],
      ],
    },
    Rules: {
      about: "The pump and the meter sell better as a set.",
      rows: [
        ["Rule", "Projects", "Value"],
        ["synergy", "PUMP, METER", 150],
      ],
    },
    Settings: {
      about: "Set Estimate to cautious to plan with longer durations and lower benefits.",
      rows: [
        ["Setting", "Value"],
        ["Horizon", 15],
        ["Period", "month"],
        ["Start date", "2027-01-01"],
        ["Discount rate", 0.12],
        ["Objective", "NPV"],
        ["Estimate", "likely"],
        ["Currency", "$ thousands"],
      ],
    },
  },
);
