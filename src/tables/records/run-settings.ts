import { ALGORITHMS, type AlgorithmInfo, type Parameter } from "../../model/algorithms";
import type { RunSettings } from "../../model/run";
import { closest, keyOf, listed, quoted } from "../cells/text";
import type { Entry } from "../table/entry";
import type { SettingEntries } from "../structure/settings";
import { mentionsLimit } from "../vocabulary/labels";
import { DISPLAY_SETTINGS, displaySettingOf, SETTINGS, straySettingOf } from "../vocabulary/settings";
import { parseHeader, wordsOf } from "../cells/headers";

interface Owned {
  algorithm: string;
  parameter: Parameter;
}

const fullName = ({ algorithm, parameter }: Owned): string => `${algorithm} ${parameter.name}`;

const spellingsOf = (words: readonly string[]): Record<string, string> =>
  Object.fromEntries(words.map((word) => [word, ""]));

function valueFor(entry: Entry, parameter: Parameter): number | string | undefined {
  return "choices" in parameter ? entry.choice(spellingsOf(parameter.choices)) : entry.number(parameter);
}

/** Reads a value without complaint, for an algorithm that was not chosen. */
function quietValueFor(entry: Entry, parameter: Parameter): number | string | undefined {
  if ("choices" in parameter) return parameter.choices.find((choice) => keyOf(choice) === keyOf(entry.text));
  const value = /\d/.test(entry.text) ? entry.number() : undefined;
  const fits = value !== undefined && value >= parameter.min && value <= parameter.max;
  return fits && (!parameter.whole || Number.isInteger(value)) ? value : undefined;
}

function complainOfUnknown(name: Entry, parameters: Owned[]): void {
  const names = [
    ...Object.keys(SETTINGS),
    ...parameters.flatMap((each) => [fullName(each), each.parameter.name]),
  ];
  const { words } = parseHeader(name.text);
  // These are weighed with the limits and the rates that are typed anywhere else.
  if (mentionsLimit(wordsOf({ words })) && !closest(name.text, names)) return;
  const stray = straySettingOf(name.text);
  if (stray && stray !== "Horizon" && !/month|quarter|week|da[iy]|per period/.test(words)) return;
  const isOwn = !name.holder.grid.recognised;
  const near =
    closest(name.text, names) ??
    ["Discount rate", "Horizon"].find((setting) => isOwn && keyOf(name.text).includes(keyOf(setting)));
  // A slip would leave a default in force unnoticed; anything else may be the user's own assumption.
  if (near)
    name.error(
      "unknown-setting",
      `${quoted(name.text)} is not a setting. Did you mean ${quoted(near)}${near === "Discount rate" ? ", which is yearly" : ""}?`,
    );
  else if (isOwn)
    name.warn(
      "unknown-setting",
      `${quoted(name.text)} is not a setting, so it is not used. The settings are ${Object.keys({ ...SETTINGS, ...DISPLAY_SETTINGS }).join(", ")}, and each algorithm's parameters.`,
    );
}

/** How to search. Also answers for every row of Settings that is no setting at all. */
export function readRunSettings(
  { known, others }: SettingEntries,
  algorithms: readonly AlgorithmInfo[] = ALGORITHMS,
): RunSettings {
  const run: RunSettings = {
    algorithm: known.Algorithm?.choice({
      ...spellingsOf(algorithms.map(({ name }) => name)),
      auto: "automatic, default",
    } as Record<string, string>),
    seconds: known.Seconds?.number({ min: 0.001, words: /^(?:s|secs?|seconds?)$/ }),
    evaluations: known.Evaluations?.number({ min: 1, whole: true }),
    seed: known.Seed?.number({ min: 0, whole: true }),
  };
  const { time } = known.Seconds?.units ?? {};
  if (time) known.Seconds!.error("wrong-unit", `Type the time limit in seconds, not ${time}s.`);

  const parameters = algorithms.flatMap(({ name, parameters }) =>
    parameters.map((parameter) => ({ algorithm: name, parameter })),
  );
  const [general, specific]: Record<string, number | string>[] = [{}, {}];
  const seen = new Map<string, Entry>();
  for (const { name, value } of others) {
    const key = keyOf(name.text);
    const named = parameters.find((each) => keyOf(fullName(each)) === key);
    const owners = named ? [named] : parameters.filter(({ parameter }) => keyOf(parameter.name) === key);
    if (owners.length === 0) {
      if (!displaySettingOf(name.text)) complainOfUnknown(name, parameters);
      continue;
    }
    if (seen.has(key))
      name.error(
        "setting-twice",
        `${name.text} is also set in ${seen.get(key)!.place.cell}. Delete one of the two rows.`,
      );
    seen.set(key, value);
    const chosen = owners.find(({ algorithm }) => algorithm === (run.algorithm ?? "auto"));
    const checked =
      chosen ?? owners.find(({ parameter }) => quietValueFor(value, parameter) !== undefined) ?? owners[0];
    for (const owner of owners) {
      const read = (owner === checked ? valueFor : quietValueFor)(value, owner.parameter);
      if (read !== undefined) (named ? specific : general)[fullName(owner)] = read;
    }
    if (!chosen)
      name.warn(
        "unused-setting",
        `${name.text} applies only when the algorithm is ${listed(
          owners.map(({ algorithm }) => algorithm),
          "or",
        )}.`,
      );
  }
  if (seen.size > 0) run.parameters = { ...general, ...specific };
  return Object.fromEntries(Object.entries(run).filter(([, value]) => value !== undefined));
}
