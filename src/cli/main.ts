import { Command } from "commander";
import manifest from "../../package.json";
import { withMemoryExplained } from "../model/size";
import { alternativesCommand } from "./commands/alternatives";
import { changesCommand } from "./commands/changes";
import { checkCommand } from "./commands/check";
import { compareCommand } from "./commands/compare";
import { initCommand } from "./commands/init";
import { rankingCommand } from "./commands/ranking";
import { approveCommand, putBackCommand, rollCommand, setCommand } from "./commands/revise";
import { riskCommand } from "./commands/risk";
import { scenariosCommand } from "./commands/scenarios";
import { scoreCommand } from "./commands/score";
import { solveCommand } from "./commands/solve";
import { steerCommand } from "./commands/steer";
import { summaryCommand } from "./commands/summary";
import { whatifCommand } from "./commands/whatif";
import { whyCommand } from "./commands/why";
import { reportFailure } from "./output";
import { guarded, LateFailure } from "./supervisor";

const program = new Command("ppss")
  .description("Chooses which projects to do, and when, within your limits.")
  .version(manifest.version)
  .showHelpAfterError("Add --help to see the options.")
  .exitOverride();
for (const command of [
  initCommand(),
  solveCommand(),
  checkCommand(),
  summaryCommand(),
  rankingCommand(),
  alternativesCommand(),
  whatifCommand(),
  whyCommand(),
  steerCommand(),
  riskCommand(),
  scoreCommand(),
  scenariosCommand(),
  approveCommand(),
  changesCommand(),
  rollCommand(),
  setCommand(),
  putBackCommand(),
  compareCommand(),
])
  program.addCommand(command.copyInheritedSettings(program));
program.addHelpText(
  "after",
  `
Example:
  ppss init portfolio.xlsx                  write a starter workbook, and type your projects into it
  ppss check portfolio.xlsx                 see how it is read
  ppss solve portfolio.xlsx -o plan.xlsx    print the best plan, and write a copy with its sheets`,
);
program.addHelpText("afterAll", "\nExit codes: 0 done, 1 no plan, 2 bad input or usage, 3 a fault in PPSS.");

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// Nothing calls process.exit, which would cut off output that is still in a pipe.
guarded(() => program.parseAsync()).catch((error: unknown) =>
  reportFailure(
    withMemoryExplained(error),
    process.argv.includes("--json") && !(error instanceof LateFailure),
  ),
);
