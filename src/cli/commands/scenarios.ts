import { Option, type Command } from "commander";
import {
  checkNameIsFree,
  savedScenario,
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
import { ask, noPlanAnswer, questionCommand, type Answer, type Question } from "../question";
import { carryOut, withRevisingFlags, type RevisingFlags } from "../revising";

interface Flags extends RevisingFlags {
  restore?: string;
  save?: string;
  replace?: boolean;
  remove?: string;
}

function scenarioLines(scenarios: Scenario[]): string[] {
  if (scenarios.length === 0)
    return ["No scenario is saved. Save the present plan with --save NAME -o OUT.xlsx."];
  const { figures, spend, limits, differing } = sideBySide(scenarios);
  const rows = [...figures, ...spend, ...limits, ...differing].map(({ label, cells }) => [
    label,
    ...cells.map((cell) => (typeof cell === "number" ? figureInWords(cell) : cell)),
  ]);
  return tableLines(
    [["", ...scenarios.map(({ name }) => name)], ...rows],
    scenarios.map((_, j) => j + 1),
  );
}

async function answer(question: Question, file: string, flags: Flags): Promise<Answer> {
  const { save, replace, remove, restore } = flags;
  if (restore !== undefined) {
    const scenario = savedScenario(await readScenarios(file), restore);
    return carryOut(question, file, flags, { kind: "restore", scenario });
  }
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
    scenarios = withScenario(
      scenarios,
      scenarioOf(name, portfolio, present, undefined, question.guesses.length),
      replace,
    );
  }
  return {
    json: scenarios,
    lines: scenarioLines(scenarios),
    report: (namer) => scenariosReport(scenarios, namer),
  };
}

export function scenariosCommand(): Command {
  return withRevisingFlags(
    questionCommand(
      "scenarios",
      "compare the saved plans side by side, save the present one, or restore one",
    ),
  )
    .option("--save <name>", "save the present plan, with its limits, under this name")
    .option("--replace", "let --save overwrite a scenario of the same name")
    .option("--remove <name>", "leave this scenario out of the copy")
    .addOption(
      new Option(
        "--restore <name>",
        "list the cells that would bring this scenario back, and with -o type them in the copy",
      ).conflicts(["save", "remove"]),
    )
    .action((file: string, flags: Flags) =>
      ask(file, flags, flags.restore === undefined ? 1 : 0, (question) => answer(question, file, flags)),
    );
}
