import type { Example } from "../examples/index";
import { InputError } from "../model/problem";
import type { Report } from "../report/sheet";
import { batch } from "./batch";
import { draw } from "./draw";
import { explain } from "./faults";
import { readOutline } from "./outline";
import { session } from "./session";

/** An example's names would outrank the workbook's own tables or mix with them, so it needs a workbook without any. */
export function insertExample(example: Example): Promise<void> {
  return session.write(
    async (outline, { source, tables }) => {
      const found = source.tables.Projects ?? tables[0] ?? Object.values(source.tables)[0];
      if (found)
        throw new InputError(
          `This workbook already has tables (${found.foundAs}). Insert the example in a new workbook.`,
        );
      const report = example.report(outline.namer);
      const wanted = new Set(
        report.sheets.flatMap(({ names = [] }) => names.map(({ name }) => name.toLowerCase())),
      );
      const taken = outline.names.find(
        ({ name, reference }) => wanted.has(name.toLowerCase()) && !reference.includes("#REF!"),
      );
      if (taken)
        throw new InputError(
          `This workbook already has the name ${taken.name}. Insert the example in a new workbook.`,
        );
      try {
        await draw(report, outline);
      } catch (error) {
        if (error instanceof InputError) throw error;
        await takeBack(report, wanted).catch(() => Promise.reject(error));
        throw new Error(`The example was not inserted. ${explain((error as Error).cause)}`, { cause: error });
      }
    },
    { asEdit: true },
  );
}

/** Part of an example would be read as a whole portfolio. Its sheets were all new, and its names are in lower case. */
async function takeBack({ sheets }: Report, names: ReadonlySet<string>): Promise<void> {
  const outline = await readOutline();
  await batch((workbook) => {
    for (const { name, scope } of outline.names)
      if (scope === undefined && names.has(name.toLowerCase())) workbook.names.getItem(name).delete();
    for (const { name } of outline.sheets)
      if (sheets.some((sheet) => sheet.name === name)) workbook.worksheets.getItem(name).delete();
  });
}
