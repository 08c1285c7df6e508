// A simulated workbook as a file and back: its values, sheets and names, without formulas, formats or charts.
import { readFileSync, writeFileSync } from "node:fs";
import { loadExcelize, openWorkbook } from "../../src/files/excelize";
import { Workbook } from "./workbook";

export async function saveAs(book, path) {
  const file = (await loadExcelize()).NewFile();
  file.SetSheetName("Sheet1", book.sheetNames[0]);
  for (const { Name, rows, Visibility } of book.Worksheets.Items) {
    file.NewSheet(Name);
    for (const [i, cells] of rows.entries()) file.SetSheetRow(Name, `A${i + 1}`, cells);
    if (Visibility !== "Visible") file.SetSheetVisible(Name, false);
  }
  for (const { Name, Formula } of book.Names.Items) file.SetDefinedName({ Name, RefersTo: Formula.slice(1) });
  writeFileSync(path, file.WriteToBuffer().buffer);
}

export async function load(path) {
  const file = await openWorkbook(readFileSync(path), path);
  const valueOf = (text) => (text !== "" && String(Number(text)) === text ? Number(text) : text);
  const book = new Workbook({});
  for (const name of file.GetSheetList().list) {
    const { result } = file.GetRows(name, { RawCellValue: true });
    const sheet = book.Worksheets.Add(name).fill(result.map((cells) => cells.map(valueOf)));
    if (!file.GetSheetVisible(name).visible) sheet.Visibility = "Hidden";
  }
  // Print areas and filters are kept as names in a file, but are no names of the workbook's.
  for (const { Name, RefersTo } of file.GetDefinedName().definedNames)
    if (!Name.startsWith("_xlnm.")) book.Names.Add(Name, `=${RefersTo}`);
  return book;
}
