import type { Command } from "commander";
import {
  checkNameIsFree,
  scenarioName,
  scenarioOf,
  withoutScenario,
  withScenario,
  type Scenario,
} from "../../analysis/scenarios";
import { readScenarios } from "../../files/kept";
import { hasSchedule } from "../../model/plan";
import { InputError } from "../../model/problem";
import { figureInWords } from "../../model/words";
import { scenariosReport, sideBySide } from "../../report/scenarios-sheet";
import { tableLines } from "../output";
import {
  ask,
  noPlanAnswer,
  questionCommand,
  type Answer,
  type Question,
  type QuestionFlags,
} from "../question";

interface Flags extends QuestionFlags {
  save?: string;
  replace?: boolean;
  remove?: string;
}

function scenarioLines(scenarios: Scenario[]): string[] {
  if (scenarios.length === 0)
    return ["No scenario is saved. Save the present plan with --save NAME -o OUT.xlsx."];
  const { figures, limits, differing } = sideBySide(scenarios);
  const rows = [...figures, ...limits, ...differing].map(({ label, cells }) => [
    label,
    ...cells.map((cell) => (typeof cell === "number" ? figureInWords(cell) : cell)),
  ]);
  return tableLines(
    [["", ...scenarios.map(({ name }) => name)], ...rows],
    scenarios.map((_, j) => j + 1),
  );
}

async function answer(question: Question, file: string, { save, replace, remove }: Flags): Promise<Answer> {
  const { copy, portfolio } = question;
  if (!copy && (save ?? remove) !== undefined)
    throw new InputError(
      "Scenarios are kept in a workbook, and the input is never changed. Add -o OUT.xlsx.",
    );
  let scenarios = await (copy?.scenarios() ?? readScenarios(file));
  if (remove !== undefined) scenarios = withoutScenario(scenarios, remove);
  if (save !== undefined) {
    const name = scenarioName(save);
    if (!replace) checkNameIsFree(scenarios, name);
    const present = await question.presentPlan();
    if (!hasSchedule(present)) return noPlanAnswer(question, present);
    scenarios = withScenario(scenarios, scenarioOf(name, portfolio, present), replace);
  }
  return {
    json: scenarios,
    lines: scenarioLines(scenarios),
    report: (namer) => scenariosReport(scenarios, namer),
  };
}

export function scenariosCommand(): Command {
  return questionCommand("scenarios", "compare the saved plans side by side, or save the present one")
    .option("--save <name>", "save the present plan, with its limits, under this name")
    .option("--replace", "let --save overwrite a scenario of the same name")
    .option("--remove <name>", "leave this scenario out of the copy")
    .action((file: string, flags: Flags) => ask(file, flags, 1, (question) => answer(question, file, flags)));
}
