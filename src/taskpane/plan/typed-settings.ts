// The boxes under Settings, as text and as what they would change.
import type { Objective, Portfolio } from "../../model/portfolio";
import { aimInWords } from "../../report/wording";
import type { NewSettings } from "../../revise/revision";

export interface TypedSettings {
  objective: string;
  horizon: string;
  /** In per cent. */
  rate: string;
}

/** A figure of 0 or more, with a point or a comma. `1,500` could be either of two, and so is neither. */
export function figureIn(text: string): number | undefined {
  const isPlain = /^\s*(\d+([.,]\d*)?|[.,]\d+)\s*$/.test(text) && !/^\s*[1-9]\d{0,2},\d{3}\s*$/.test(text);
  return isPlain ? Number(text.replace(",", ".")) : undefined;
}

export function typedSettingsOf({ objectives, horizon, discounting }: Portfolio): TypedSettings {
  const rate = Number((100 * discounting.rate).toPrecision(12));
  return { objective: objectives.join(", "), horizon: String(horizon), rate: String(rate) };
}

/** What Settings would say for each, and its title. The present one comes first. */
export function objectivesFor(portfolio: Portfolio): Map<string, string> {
  const { objectives, projects, resources, people, horizon } = portfolio;
  const columns = new Set(projects.flatMap(({ figures = {} }) => Object.keys(figures)));
  const offered: Objective[] = [
    "NPV",
    ...Array.from(columns, (column): Objective[] => [`Most ${column}`, `Least ${column}`]).flat(),
    ...resources.map(({ id }): Objective => `Least ${id}`),
    ...(horizon > 1 ? (["Finish"] as const) : []),
    ...(people.length > 0 ? (["People cost"] as const) : []),
  ];
  return new Map(
    [objectives, ...offered.map((each) => [each])].map((list) => [
      list.join(", "),
      list.map(aimInWords).join(", "),
    ]),
  );
}

export function readSettings(
  portfolio: Portfolio,
  typed: TypedSettings,
): { changed: NewSettings; faults: Partial<TypedSettings> } {
  const present = typedSettingsOf(portfolio);
  const [changed, faults]: [NewSettings, Partial<TypedSettings>] = [{}, {}];
  if (typed.objective !== present.objective) changed.objective = typed.objective;
  const horizon = Number(typed.horizon);
  if (!/^\s*\d+\s*$/.test(typed.horizon) || horizon < 1) faults.horizon = "A whole number, from 1.";
  else if (horizon !== portfolio.horizon) changed.horizon = horizon;
  const rate = typed.rate === present.rate ? Number(present.rate) : figureIn(typed.rate.replace(/%\s*$/, ""));
  if (rate === undefined || (rate >= 100 && typed.rate !== present.rate))
    faults.rate = "Per cent a year, such as 7.5.";
  else if (rate !== Number(present.rate)) changed.discountRate = Number((rate / 100).toPrecision(12));
  return { changed, faults };
}
