// The settings, and what else people call them.
import { parseHeader } from "../cells/headers";
import { wordFor } from "../cells/text";

export const SETTINGS = {
  Horizon:
    "Planning horizon, Time horizon, Plan horizon, Horizon length, Periods, Number of periods, No of periods, Planning periods",
  Period: "Period length, Period unit, Period type, Time unit, Time step",
  "Periods per year": "Periods a year, Periods in a year, Periods/year",
  "Start date":
    "Start, Plan start, Plan start date, Starting date, Project start, Project start date, Start year, First year, First period",
  "Plan from": "",
  "Discount rate":
    "Rate, Annual discount rate, Yearly discount rate, Discount rate per year, Discount rate pa, Discount, WACC, Nominal discount rate, Cost of capital, Hurdle rate, Interest rate",
  Discounting: "Discounting convention, Discount convention, Discounting method, Discount timing",
  "Max delay": "Maximum delay, Max slip, Maximum slip, Max slippage, Max deferral, Maximum deferral",
  "Change cost": "Cost of change",
  "Benefits by": "Benefit by",
  Objective: "Objectives, Goal, Optimise, Optimize",
  Weights: "Weight, Objective weights",
  Compensation: "",
  Estimate: "Estimates",
  Optimism: "",
  Confidence: "Confidence level",
  Algorithm: "Solver",
  Seconds: "Time limit",
  Evaluations: "",
  Seed: "Random seed",
};
export type SettingName = keyof typeof SETTINGS;

export function settingOf(text: string): SettingName | undefined {
  const { key, stem, words } = parseHeader(text);
  // The rate is yearly, so "Discount rate (monthly)" is not it.
  if (/\(.*(?:month|quarter|week|da[iy]|per period)/.test(words) && /rate/.test(words)) return undefined;
  return wordFor(key, SETTINGS) ?? wordFor(stem, SETTINGS);
}

/** Figures that change the plan wherever they are typed, by the words of their label. */
export const STRAY_SETTINGS = {
  "Discount rate": /\b(?:discount rate|wacc|hurdle rate|cost of capital|required (?:rate of )?return)\b/,
  "Max delay": /^(?=.*\b(?:delay|defer|slip))(?=.*\b(?:max\w*|allow\w*|can|may|up to|permit\w*|limit)\b)/,
  Horizon: /^(?:planning |plan |time )?horizon$/,
  Life: /^(?:(?:asset|useful|economic|benefit|project|service) )?life\b|^(?:appraisal|benefit|evaluation) period\b/,
};
export type StraySetting = keyof typeof STRAY_SETTINGS;

export function straySettingOf(text: string): StraySetting | undefined {
  const { words } = parseHeader(text);
  return (Object.keys(STRAY_SETTINGS) as StraySetting[]).find((name) => STRAY_SETTINGS[name].test(words));
}

/** These only change how a plan is shown. They are kept apart, so that none can make a table pass for Settings. */
export const DISPLAY_SETTINGS = {
  Currency: "Money, Money unit, Currency unit, Units, Figures in",
  "Group by": "Grouping, Summary by",
};

export function displaySettingOf(text: string): keyof typeof DISPLAY_SETTINGS | undefined {
  return wordFor(parseHeader(text).key, DISPLAY_SETTINGS);
}
