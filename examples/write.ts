// Writes each example to this folder as a workbook: npm run examples
import { writeFile } from "node:fs/promises";
import { EXAMPLES } from "../src/examples";
import { drawReport } from "../src/files/writer/workbook";
import { sheetNamer } from "../src/report/ownership";

for (const { id, report } of EXAMPLES) {
  await writeFile(new URL(`${id}.xlsx`, import.meta.url), drawReport(report(sheetNamer([], new Map()))));
  console.log(`Wrote examples/${id}.xlsx`);
}
