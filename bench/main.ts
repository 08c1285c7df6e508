// `npm run bench`. docs/developers/comparing.md describes it.
import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { termsFor } from "../src/analysis/compare/compare";
import { MAX_RUNS, type Case } from "../src/analysis/compare/trials";
import { comparisonLines } from "../src/cli/compare-lines";
import { algorithmName, algorithmNames, objectiveOption, seconds, wholeNumber } from "../src/cli/flags";
import { print, reportFailure, tableLines } from "../src/cli/output";
import { InputError } from "../src/model/problem";
import { keyInWords, meanInWords } from "../src/report/compare-wording";
import { casesOf, type Choice } from "./cases";
import { FAMILIES, generate, isFamily, type FamilyName } from "./families";
import { raceOn } from "./lanes";
import { asPublished, claimLines, RANKINGS } from "./rankings";
import type { Factor } from "./taguchi";
import { CALIBRATIONS, tune } from "./tune";

interface Flags extends Choice {
  runs: number;
  seconds?: number;
  evaluations?: number;
  workers?: number;
  algorithms?: string[];
  factor?: Factor[];
  additions?: boolean;
}

/** Each family's own paper's methods. */
const RIVALS: Record<FamilyName, string[]> = {
  tasks: ["ica", "ga", "sa"],
  npv: ["ga-nested", "sa-swap"],
  front: ["mpaco", "nsga2", "moss"],
  roadmap: ["greedy", "bnb", "clonalg"],
  finish: ["saica", "de", "bco"],
  crews: ["saica", "de", "bco"],
  capital: ["greedy", "sa", "clonalg"],
  typical: ["greedy", "sa", "clonalg"],
  mixed: ["ga-nested"],
};

function rivalsOn(set: string, cases: readonly Case[]): string[] {
  if (isFamily(set)) return RIVALS[set];
  if (cases.some(({ portfolio }) => portfolio.objectives.length > 1)) return RIVALS.front;
  return ["ica", "ga-nested", "clonalg", "saica"];
}

function addFactor(text: string, earlier: Factor[] = []): Factor[] {
  const [name, levels] = text.split("=").map((part) => part.trim());
  if (!name || !levels)
    throw new InvalidArgumentError('Give a name and its levels, such as "population=20,40".');
  if (earlier.some((factor) => factor.name === name))
    throw new InvalidArgumentError("Give each factor once.");
  const levelOf = (level: string): number | string =>
    /\d/.test(level) && !isNaN(+level) ? +level : level.trim();
  return [...earlier, { name, levels: levels.split(",").map(levelOf) }];
}

function withCaseFlags(command: Command): Command {
  return command
    .option("--seed <number>", "for the cases, and the first for the runs", wholeNumber(0), 1)
    .option("--cases <count>", "how many of each family or folder", wholeNumber(1, 10_000))
    .option("--sizes <list>", "projects in a generated case, or tasks where it has one", (text) => [
      ...new Set(text.split(",").map(wholeNumber(1, 100_000))),
    ]);
}

function withRaceFlags(command: Command): Command {
  return withCaseFlags(command)
    .option("--seconds <time>", "for each run", seconds)
    .option("--evaluations <count>", "a work budget for each run, in place of a time", wholeNumber(1))
    .option("--runs <count>", "seeds for each case", wholeNumber(1, MAX_RUNS), 1)
    .option("--workers <count>", "for each run", wholeNumber(1))
    .addOption(objectiveOption())
    .hook("preAction", () =>
      print([
        `${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores, Node ${process.version}`,
      ]),
    );
}

/** The papers' methods are sequential, so each gets one worker, and the cores run cases side by side. */
const sideBySide = ({ workers = 1 }: Flags): ReturnType<typeof raceOn> =>
  raceOn(Math.max(1, Math.floor(availableParallelism() / workers)), workers);

async function runSets(given: string[], flags: Flags): Promise<void> {
  const sets = given.length > 0 ? given : Object.keys(FAMILIES);
  const casesBySet = await Promise.all(sets.map((set) => casesOf(set, flags)));
  for (const [i, cases] of casesBySet.entries()) {
    const set = sets[i];
    print(["", isFamily(set) ? `${set} (${FAMILIES[set].about})` : set, ""]);
    const algorithms = flags.algorithms ?? ["auto", "exact", ...rivalsOn(set, cases)];
    const comparison = await raceOn(1, flags.workers)(cases, termsFor(algorithms, flags.runs, flags));
    const firstPlans = comparison.rows.map(
      ({ algorithm, secondsToFirstPlan }) => `${algorithm} ${meanInWords(secondsToFirstPlan, null, 2)}`,
    );
    print([
      ...comparisonLines(comparison),
      `Mean seconds to a first plan: ${firstPlans.join(", ")}.`,
      keyInWords(comparison)[0],
    ]);
  }
  print(["", `Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB.`]);
}

async function runTuning(algorithm: string, set: string | undefined, flags: Flags): Promise<void> {
  const calibration = CALIBRATIONS[algorithm];
  if (!calibration && !(flags.factor && set))
    throw new InputError(
      `The papers tune ${Object.keys(CALIBRATIONS).join(", ")}. For ${algorithm}, name a family or folder, and give --factor.`,
    );
  const factors =
    flags.factor ?? Object.entries(calibration.factors).map(([name, levels]) => ({ name, levels }));
  const cases = await casesOf(set ?? calibration.family, { cases: 4, ...flags });
  print(await tune(sideBySide(flags), algorithm, factors, cases, termsFor([], flags.runs, flags)));
}

async function runPapers(papers: string[], flags: Flags): Promise<void> {
  for (const paper of papers.length > 0 ? papers : Object.keys(RANKINGS)) {
    const ranking = RANKINGS[paper];
    const { family, cases, evaluations, contenders } = ranking;
    print(["", `Paper ${paper}, on ${family}`, ""]);
    const terms = termsFor([], flags.runs, flags.seconds === undefined ? { evaluations, ...flags } : flags);
    const comparison = await sideBySide(flags)(await casesOf(family, { cases, ...flags }), {
      ...terms,
      contenders: flags.additions ? contenders : asPublished(contenders),
    });
    print([...comparisonLines(comparison), "", ...claimLines(ranking, comparison)]);
  }
}

async function writeCases(family: FamilyName, folder: string, flags: Flags): Promise<void> {
  for (const { name, tables } of generate(family, flags)) {
    const path = join(folder, `${name}.json`);
    try {
      await mkdir(folder, { recursive: true });
      await writeFile(path, JSON.stringify(tables), { flag: "wx" });
    } catch (error) {
      const cause = existsSync(path) ? "it is there already" : (error as Error).message;
      throw new InputError(`Cannot write ${path}: ${cause}.`);
    }
    print([path]);
  }
}

const families = tableLines(Object.entries(FAMILIES).map(([name, { about }]) => [`  ${name}`, about]));
const program = new Command("npm run bench --")
  .addHelpText("afterAll", ["", "Families:", ...families.map((line) => line.trimEnd())].join("\n"))
  .exitOverride();
withRaceFlags(program.command("run", { isDefault: true }))
  .description("auto beside exact and the papers' algorithms, at equal time")
  .argument("[sets...]", "families, or folders of cases (default: every family)")
  .option("--algorithms <names>", "with commas between", algorithmNames)
  .action(runSets);
withRaceFlags(program.command("tune"))
  .description("Taguchi calibration of an algorithm's parameters")
  .argument("[algorithm]", "the one to tune", algorithmName, "ga-nested")
  .argument("[set]", "a family or a folder (default: its paper's family)")
  .option("--factor <name=levels>", "once for each factor, in place of the paper's", addFactor)
  .action(runTuning);
withRaceFlags(program.command("papers"))
  .description("rerun each paper's main comparison, with its methods as published")
  .option("--additions", "leave on what PPSS adds to the methods")
  .addArgument(new Argument("[papers...]", "default: all five").choices(Object.keys(RANKINGS)))
  .action(runPapers);
withCaseFlags(program.command("write"))
  .description("save a family's cases as JSON files")
  .addArgument(new Argument("<family>").choices(Object.keys(FAMILIES)))
  .argument("<folder>")
  .action(writeCases);

// npm runs scripts in the project's root, but a path is meant from where it was typed.
process.chdir(process.env.INIT_CWD ?? ".");
program.parseAsync().catch((error: unknown) => reportFailure(error, false));
