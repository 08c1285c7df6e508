import { OBJECTIVES, type Convention, type Objective, type Portfolio } from "../../model/portfolio";
import type { Place } from "../../model/problem";
import { splitList } from "../cells/links";
import { parseNumber } from "../cells/numbers";
import { listed, quoted, suggestion, wordFor } from "../cells/text";
import type { Problems } from "../claims/problems";
import { totalIn } from "../structure/references";
import type { SettingEntries } from "../structure/settings";
import type { Entry } from "../table/entry";
import { BENEFITS_BY, CONVENTIONS, ESTIMATES, OBJECTIVE_WORDS } from "../vocabulary/keywords";

const SHARE = { min: 0, max: 1 };

export function readRate(entry: Entry | undefined): number {
  if (!entry) return 0;
  const yearly =
    typeof entry.cell === "string"
      ? entry.text.replace(
          /\s*(?:\(?(?:real|nominal)\)?|p\.? ?a\.?|per (?:year|annum)|a year|\/ ?y(?:ea)?r)$/i,
          "",
        )
      : entry.cell;
  const rate =
    entry
      .holding(yearly ?? null)
      .inUnits({})
      .number() ?? 0;
  const hasSign = entry.text.includes("%");
  if (entry.units.percent && !hasSign && Math.abs(rate) >= 1)
    return rate > -100 ? rate / 100 : (entry.within(rate, { min: 0 }) ?? 0);
  if (rate <= -1 || (rate >= 1 && !hasSign))
    return (
      entry.error(
        "rate-without-percent",
        `A Discount rate of ${entry.text} would be ${Number((rate * 100).toPrecision(12))}% a year. For ${Math.abs(rate)} percent, type ${Math.abs(rate)}%.`,
      ) ?? 0
    );
  if (rate >= 0.5 || rate < 0)
    entry.warn("odd-rate", `The Discount rate is read as ${Number((rate * 100).toPrecision(12))}% a year.`);
  return rate;
}

/** Its name is as typed, until the resources and columns are known. */
function totalObjective(text: string): Objective | undefined {
  const total = totalIn(text);
  const builtIn = total && wordFor(total.of, OBJECTIVE_WORDS);
  if (builtIn && builtIn.toLowerCase() === total.of.toLowerCase())
    return (total.sense === "Most") === (builtIn === "NPV") ? builtIn : undefined;
  return total && `${total.sense} ${total.of}`;
}

function readObjectives(text: string, complain: (message: string) => undefined): Objective[] {
  const objectives = splitList(text.replace(/\s+(?:and|&|\+)\s+/gi, ",")).flatMap(
    (word) =>
      wordFor(word, OBJECTIVE_WORDS) ??
      totalObjective(word) ??
      complain(
        `${quoted(word)} is not an objective.${suggestion(word, OBJECTIVES)} Type ${OBJECTIVES.join(", ")}, Most or Least and a column or a resource, or a list of them.`,
      ) ??
      [],
  );
  return [...new Set(objectives)];
}

function readWeights(entry: Entry | undefined, objectives: Objective[]): number[] | undefined {
  const text = entry?.read();
  if (!entry || text === undefined) return undefined;
  if (objectives.length < 2)
    return entry.warn("unused-setting", "Weights are not used, as there is only one objective.");
  // With decimal commas, the list is separated by semicolons or spaces.
  const ways = [/\s*[;:/]\s*/, /,?\s+/, /\s*,\s*/].map((separator) =>
    text
      .split(separator)
      .map((part) => parseNumber(part))
      .map((typed) => (typed?.word ? NaN : (typed?.byPoint ?? typed?.byComma ?? NaN))),
  );
  const weights = ways.find((way) => way.length === objectives.length && way.every((weight) => weight >= 0));
  const sum = weights?.reduce((sofar, weight) => sofar + weight, 0);
  if (weights && sum && sum < Infinity) return weights.map((weight) => weight / sum);
  return entry.error(
    "bad-weights",
    `Weights is ${quoted(text)}. Type ${objectives.length} numbers of 0 or more, not all 0, one each for ${listed(objectives)}.`,
  );
}

export interface Aims extends Pick<
  Portfolio,
  "benefitsBy" | "objectives" | "weights" | "compensation" | "estimate"
> {
  convention: Convention;
  /** False where nobody chose the objective. */
  chosen: boolean;
  place?: Place;
}

/** The settings that say what a good plan is. `objective` overrides the one in Settings. */
export function readAims({ known }: SettingEntries, problems: Problems, objective?: string): Aims {
  const typedText = known.Objective?.read() ?? "";
  const before = problems.errorCount;
  const typed = readObjectives(typedText, (message) =>
    objective === undefined ? known.Objective!.error("unknown-word", message) : undefined,
  );
  const asked =
    objective === undefined
      ? typed
      : readObjectives(objective, (message) =>
          problems.error({ table: "Settings", cell: null }, "unknown-word", message),
        );
  const objectives: Objective[] = asked.length > 0 ? asked : ["NPV"];
  // Weights belong to the objectives that they were typed beside.
  const weighed = typed.length > 1 ? typed : objectives;
  const applies =
    problems.errorCount === before &&
    objectives.every((each) => weighed.includes(each)) &&
    weighed.length === objectives.length;
  const weights = applies ? readWeights(known.Weights, weighed) : undefined;
  return {
    convention: known.Discounting?.choice(CONVENTIONS) ?? "end",
    benefitsBy: known["Benefits by"]?.choice(BENEFITS_BY) ?? "finish",
    objectives,
    chosen: typedText !== "" || objective !== undefined,
    place: objective === undefined ? known.Objective?.place : undefined,
    weights: objectives.map((each) => weights?.[weighed.indexOf(each)] ?? 1 / objectives.length),
    compensation: known.Compensation?.number(SHARE) ?? 0.6,
    estimate: {
      kind: known.Estimate?.choice(ESTIMATES) ?? "likely",
      optimism: known.Optimism?.number(SHARE) ?? 0.5,
      confidence: known.Confidence?.number(SHARE) ?? 0.8,
    },
  };
}
