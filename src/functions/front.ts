import { valueName } from "../analysis/words";
import { sound, type Input } from "../excel/input";
import { valueOf } from "../model/objectives";
import { InputError } from "../model/problem";
import { frontRows } from "../report/front-rows";
import type { Matrix } from "./results";
import { solved } from "./solved";

export async function frontTable(input: Input, signal: AbortSignal): Promise<Matrix> {
  const { objectives } = sound(input).portfolio;
  if (objectives.length < 2)
    throw new InputError(
      `An efficient frontier needs two or more objectives. In Settings, set Objective to a list such as "NPV, Variation".`,
    );
  const { portfolio, plan } = await solved(input, signal);
  return [
    ["Plan", ...objectives.map((objective) => valueName(portfolio, objective)), "Score", "Note", "Projects"],
    ...frontRows(portfolio, plan).map(({ number, plan, score, note, projects }) => [
      number,
      ...objectives.map((objective) => valueOf(objective, plan)),
      score,
      note,
      projects,
    ]),
  ];
}
