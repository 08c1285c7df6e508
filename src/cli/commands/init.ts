import { extname, resolve } from "node:path";
import { Command, Option } from "commander";
import { EXAMPLES } from "../../examples";
import { STARTER } from "../../examples/starter";
import { InputError } from "../../model/problem";
import { sheetNamer } from "../../report/ownership";
import { print } from "../output";

const CHOICES = [STARTER, ...EXAMPLES];

async function init(file: string, flags: { example: string }): Promise<void> {
  if (extname(file).toLowerCase() !== ".xlsx")
    throw new InputError(`The workbook's name must end in .xlsx, and "${file}" does not.`);
  const { report, description } = CHOICES.find(({ id }) => id === flags.example)!;
  await (await import("../../files/write")).writeNew(file, report(sheetNamer([], new Map())));
  const typed = /^[\w./-]+$/.test(file) ? file : `"${file}"`;
  print([
    `Wrote ${resolve(file)}`,
    description,
    `Type your own figures in Excel, save, and run: ppss solve ${typed} -o plan.xlsx`,
  ]);
}

export function initCommand(): Command {
  return new Command("init")
    .description("write a starter workbook to type your projects into")
    .argument("[file]", "an .xlsx that does not exist yet", "portfolio.xlsx")
    .addOption(
      new Option("--example <name>", "begin from a fuller example")
        .choices(CHOICES.map(({ id }) => id))
        .default(STARTER.id),
    )
    .action(init);
}
