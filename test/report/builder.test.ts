import { expect, test } from "vitest";
import { area } from "../../src/report/areas";
import { SheetBuilder } from "../../src/report/builder";

test("indents text that follows figures, with its header, and no other text", () => {
  const sheet = new SheetBuilder("Plan", "Plan");
  const text = { header: "Text", cell: () => "a" };
  const figure = { header: "Figure", cell: () => 1, format: "amount" };
  sheet.table([1, 2], [text, figure, text, text, figure, { ...text, style: { align: "center" } }]);
  expect(sheet.build().styles.filter(({ style }) => style.indent)).toEqual([
    { area: area(0, 2, 3), style: { align: "left", indent: 1 } },
  ]);
});
