// The columns that each table knows. Spellings are separated by commas, the likeliest first.
import type { TableName } from "../../model/problem";
import { parseHeader, type Header } from "../cells/headers";
import { keyOf } from "../cells/text";

interface Field {
  /** Other headers that plainly mean the same. */
  also?: string;
  /** Headers that probably do. They are used for want of a better one, as a guess. */
  perhaps?: string;
  /** Words, IDs or lists, which say nothing about how numbers are written. */
  text?: boolean;
  /** PPSS adds the column when it rolls a plan forward, so no column of the user's is offered as it. */
  own?: boolean;
}

type Fields = Record<string, Field>;

/** A figure and its three-point companions. Where more is worse, the optimistic end is the low one. */
function estimated(name: string, more: "better" | "worse", field: Field = {}): Fields {
  const around = (words: string): string =>
    words
      .split(", ")
      .flatMap((word) => [`${name} ${word}`, `${word} ${name}`])
      .join();
  const [good, bad] = ["optimistic, best, best case", "pessimistic, worst, worst case"];
  const [low, high] = more === "better" ? [bad, good] : [good, bad];
  return {
    [name]: { ...field, also: `${around("likely, most likely, base, base case")}, ${field.also ?? ""}` },
    [`${name} low`]: { also: around(`low, min, minimum, lo, ${low}`) },
    [`${name} high`]: { also: around(`high, max, maximum, hi, ${high}`) },
  };
}

/** Headers for a code that stands beside a name. */
const CODES = "ID, Code, Ref, Reference, Key, No, Number, Nr, #";
const PROJECT_IDS = "Project ID, Project code, Project no, Project number, Project #, Project ref, Proj ID";
const PROJECT_WORDS = "Projects, Proj, Initiative, Initiative ID, Proposal, Scheme";
const ITS_PROJECT: Field = { also: `${PROJECT_IDS}, ${PROJECT_WORDS}, Project name`, text: true };
const DURATION = estimated("Duration", "worse", {
  also: "Dur, Original duration, Planned duration, Baseline duration, Estimated duration, Project duration, Task duration, Activity duration, Scheduled duration",
  perhaps:
    "Length, Time, Periods, Years, Quarters, Months, Weeks, Days, At completion duration, Remaining duration",
});

export const FIELDS: Record<TableName, Fields> = {
  Settings: {
    Setting: {
      also: "Settings, Parameter, Parameters, Option, Assumption, Input, Name, Key, Item",
      text: true,
    },
    Value: { also: "Values" },
  },
  Periods: {
    Period: { also: "Periods, Period no, Period number, t, No, #, Year, Quarter, Month, Week" },
    Label: { also: "Period label, Period name, Name", text: true },
    "Discount factor": { also: "Discount factors, Factor, DF, PV factor, Present value factor" },
  },
  Projects: {
    Project: { also: `${PROJECT_IDS}, ${PROJECT_WORDS}, ${CODES}`, text: true },
    Name: { also: "Project name, Title, Project title, Initiative name", text: true },
    Status: { also: "Project status, Mandatory, Must, Must do, Compulsory", text: true },
    ...estimated("Benefit", "better", {
      also: "Benefits, Total benefit, Net benefit, Expected benefit, Project benefit",
      perhaps:
        "Value, Project value, Business value, Payoff, Profit, Net profit, Expected profit, Return, Returns, Net return, Expected return, Revenue, Income, Savings, Score, Contribution",
    }),
    ...estimated("NPV", "better", {
      also: "Net present value, Project NPV, Expected NPV, Total NPV, NPV value",
      perhaps: "Present value, PV",
    }),
    "Initial cost": {},
    "Annual benefit": {},
    Life: {
      also: "Asset life, Useful life, Economic life, Benefit life, Service life, Project life, Lifetime, Lifespan, Benefit period, Benefit years, Years of benefit",
    },
    "Max delay": {
      also: "Maximum delay, Max slip, Maximum slip, Max slippage, Max deferral, Maximum deferral, Allowed delay, Delay allowed",
    },
    Option: { text: true },
    "NPV if not done": { also: "NPV of doing nothing, Do nothing NPV" },
    "Late penalty": { also: "Lateness penalty, Penalty if late" },
    "Max units": { also: "Maximum units" },
    Divisible: { also: "Can be part funded, Partial funding", text: true },
    "Min share": { also: "Minimum share" },
    "Fixed amount": {},
    "Delay so far": { own: true },
    "Baseline start": { also: "Approved start" },
    "Change cost": { also: "Cost of change" },
    "Earliest start": {
      also: "Earliest, Earliest start date, Earliest start period, Earliest start year, Not before, Start no earlier than, Start not before, Release, Release date, Available from, Start from",
    },
    "Latest start": {
      also: "Latest start date, Latest start period, Latest start year, Start by, Start no later than",
    },
    Deadline: {
      also: "Latest finish, Latest end, Latest finish date, Finish by, Complete by, Due, Due date, Due by, Finish no later than, Deadline date, Deadline period, Deadline year",
    },
    After: {
      also: "Predecessors, Predecessor, Preds, Follows, Comes after, Starts after, Start after, Must follow, Preceded by",
      perhaps: "Depends on, Dependencies, Dependency, Dependent on",
      text: true,
    },
    Requires: {
      also: "Require, Needs, Required projects, Requires project, Contingent on, Conditional on, Only with, Only if",
      perhaps: "Prerequisites, Prerequisite, Depends on, Dependencies, Dependency, Dependent on",
      text: true,
    },
    Excludes: {
      also: "Exclude, Exclusions, Mutually exclusive with, Mutually exclusive, Exclusive with, Conflicts with, Conflicts, Incompatible with, Not with, Alternative to, Cannot be with",
      text: true,
    },
    ...DURATION,
  },
  Tasks: {
    Project: ITS_PROJECT,
    Task: {
      also: `Task ID, Activity ID, Task code, Activity code, Task no, Task number, Task #, Activity no, Tasks, Activity, Job, ${CODES}`,
      text: true,
    },
    Name: { also: "Task name, Activity name, Title, Task description, Activity description", text: true },
    Option: { text: true },
    Mode: { also: "Mode ID, Mode name, Execution mode", text: true },
    ...DURATION,
    ...estimated("Cash flow", "better", { also: "Cash flows, Net cash flow", perhaps: "Cash" }),
    Predecessors: {
      also: "Predecessor details, Predecessor, Preds, Pred, Immediate predecessors, Immediate predecessor, Predecessor IDs, Depends on, Dependencies, Dependency, After, Follows, Preceded by, Prerequisites",
      text: true,
    },
    Successors: { also: "Successor details, Successor", text: true },
    Split: {
      also: "Splittable, Can split, Can be split, Split allowed, Interruptible, Preemptive",
      text: true,
    },
    "Resource names": { also: "Resource name, Resources, Resource demand, Resource IDs", text: true },
    "Outline level": { also: "Outline, WBS level, Indent", perhaps: "Level" },
    WBS: { also: "Outline number, WBS code, WBS ID, WBS number, WBS no", text: true },
    Summary: { also: "Is summary, Summary task", text: true },
    Active: { text: true },
    "Activity type": { text: true },
    "Constraint type": { also: "Primary constraint", text: true },
  },
  Resources: {
    Resource: {
      also: `Resource name, Resources, Resource ID, Name, Constraint, Team, Role, Pool, Item, ${CODES}`,
      text: true,
    },
    Type: { also: "Resource type, Kind, Limit type", text: true },
    Capacity: {
      also: "Capacity per period, Default capacity, Limit, Available, Availability, Max units, Max units/time, Maximum, Max, Cap, Supply, Units available",
      perhaps: "Budget, Amount, Quantity, Headcount",
    },
    "Unit cost": { also: "Cost per unit, Unit price, Price per unit" },
    Interest: { also: "Interest rate" },
    Reinvest: { also: "Reinvestment, Reinvested share" },
  },
  Profiles: {
    Project: { ...ITS_PROJECT, also: `${ITS_PROJECT.also}, ID` },
    Option: { text: true },
    Item: { also: "Resource, Line, Line item, Profile, Measure, Type, Category", text: true },
  },
  Benefits: { Project: { ...ITS_PROJECT, also: `${ITS_PROJECT.also}, ID, Name` }, Option: { text: true } },
  Rules: {
    Rule: { also: "Rule type, Type, Kind, Rules, Constraint", text: true },
    Projects: { also: "Project, Project IDs, Project list, Members, Applies to", text: true },
    Value: { also: "Count, Number, Amount, Limit, N, How many" },
    Of: { also: "Resource, Measure", text: true },
    In: { also: "Periods, Period, Years, Year", text: true },
    "So far": { text: true, own: true },
    "All so far": { own: true },
  },
  People: {
    Person: {
      also: `Person ID, People, Employee, Worker, Staff, Staff member, Name, Employee name, ${CODES}`,
      text: true,
    },
    Skill: { also: "Skills, Role, Trade, Competence", text: true },
    ...estimated("Cost", "worse", { also: "Cost per period, Rate, Rate per period, Wage" }),
  },
};

/** Every header that plainly means a field. */
export function spellingsOf(table: TableName, field: string): string[] {
  return [field, ...(FIELDS[table][field].also ?? "").split(",").map((each) => each.trim())].filter(Boolean);
}

/** The column that says what each row is about. */
export function keyFieldOf(table: TableName): string {
  return table === "Tasks" ? "Task" : Object.keys(FIELDS[table])[0];
}

export interface Match {
  field: string;
  /** 0 for the field's own name; the lower, the better. */
  rank: number;
  guessed: boolean;
}

/** Ranks from here on are of headers that fit only in part, or only perhaps. */
export const ROUGH = 500;
/** The rank of a header that only mentions the field, as `After-tax NPV` does. */
export const MENTIONED = 3 * ROUGH;
const QUALIFIED_NPV =
  /^(?!.*(?:\b(?:per|to|rank|ratio|index|cum\w*|prior|previous|last|old|selected|change|check|share)\b|[/%])).*\bnpv\d{0,2}\b/;

const PRESENT_VALUE =
  /^(?!.*\b(?:costs?|capex|opex|outlays?|factor|per|rate|payback|planned|earned|solar)\b).*\b(?:pv|present value|discounted)\b/;
const A_YEAR = /\b(?:annual|yearly|(?:per|a|each) (?:year|yr|annum)|p\.?a\b)|\/ ?y(?:ea)?r\b/;
const EARNED =
  /\b(?:benefits?|savings?|returns?|cash ?flows?|inflows?|profit|income|revenue|margin|contribution|ebitda)\b/;
const DELAY = /\b(?:delay|defer|slip)\w*/;

/** Fields that are known by words within the header, for those that are typed in too many ways to list. */
function phraseMatches({ words }: Header): Match[] {
  const match = (field: string, rank: number): Match[] => [{ field, rank, guessed: rank >= ROUGH }];
  if (A_YEAR.test(words) && EARNED.test(words) && !/\bnpv\b|\d/.test(words))
    return match("Annual benefit", 1);
  if (QUALIFIED_NPV.test(words) || /\bnet present value\b/.test(words)) return match("NPV", MENTIONED);
  if (PRESENT_VALUE.test(words)) return match("NPV", MENTIONED + 1);
  if (DELAY.test(words) && /\b(?:max\w*|allow\w*|can|may|up to|permit\w*)\b/.test(words))
    return match("Max delay", ROUGH);
  return [];
}

const indexes = new Map<TableName, Map<string, Match[]>>();

function indexOf(table: TableName): Map<string, Match[]> {
  if (indexes.has(table)) return indexes.get(table)!;
  const index = new Map<string, Match[]>();
  for (const [field, { also = "", perhaps = "" }] of Object.entries(FIELDS[table]))
    for (const [spellings, guessed] of [
      [`${field},${also}`, false],
      [perhaps, true],
    ] as const)
      spellings
        .split(",")
        .map(keyOf)
        .forEach((key, order) => {
          const matches = index.get(key) ?? [];
          if (key !== "" && !matches.some((match) => match.field === field))
            index.set(key, [...matches, { field, rank: order + (guessed ? 2 * ROUGH : 0), guessed }]);
        });
  indexes.set(table, index);
  return index;
}

/** The fields that a header could stand for. */
export function matchesOf(table: TableName, header: Header): Match[] {
  const { key, stem, words } = header;
  const index = indexOf(table);
  if (key === "" || index.has(key)) return index.get(key) ?? [];
  const atRate = index.get(keyOf(words.replace(/\(?(?:@|\bat) ?[\d.,]+ ?%?\)?$/, "")));
  if (atRate) return atRate.map((match) => ({ ...match, rank: match.rank + 1 }));
  const byPhrase = table === "Projects" ? phraseMatches(header) : [];
  if (
    byPhrase.length > 0 &&
    !index.get(stem)?.some(({ field, guessed }) => field === byPhrase[0].field && !guessed)
  )
    return byPhrase;
  // "NPV (post tax)" is the NPV, but "Deadline (old)" shows why that is only a guess.
  return (index.get(stem) ?? [])
    .filter(({ guessed }) => !guessed)
    .map(({ field, rank }) => ({ field, rank: rank + ROUGH, guessed: !FIELDS[table][field].text }));
}

/** `Value low` is the low estimate of whichever field `Value` gives. */
export function companionOf(table: TableName, field: string, own: Header, other: Header): string | undefined {
  if (!(`${field} low` in FIELDS[table]) || own.words === "" || other.key === own.key) return undefined;
  const renamed = parseHeader(other.words.replace(own.words, field));
  const match = other.words.includes(own.words) ? indexOf(table).get(renamed.key) : undefined;
  return match?.find((each) => each.field.startsWith(`${field} `))?.field;
}

export const isText = (table: TableName, field: string | undefined): boolean =>
  field !== undefined && FIELDS[table][field]?.text === true;

const CODE_KEYS = new Set(CODES.split(",").map(keyOf));

export const isCode = ({ key }: Header): boolean =>
  CODE_KEYS.has(key.replace(/^(?:project|proj|task|activity)/, ""));
