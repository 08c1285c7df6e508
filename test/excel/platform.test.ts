// What Excel is documented or reported to do, and what the add-in does about it.
import { describe, expect, it, vi } from "vitest";
import { BUDGET, stale, threeProjects, unfinished, writtenNpv } from "../browser/workbooks";
import { refuse } from "../host/fault";
import { Workbook } from "../host/workbook";
import { eventually, useExcel } from "./in-node";

const open = useExcel();
const flagged = ({ batches }) => batches.filter((each) => each.flagged).length;
const budgetIn = (session) => session.get().input.portfolio.resources[0].capacity[0];
const chartsIn = (book) => book.Worksheets.Items.flatMap(({ Charts }) => Charts.Items);

/** Its plan has a start date, so it depends on how dates are counted, and formulas on its sheets. */
const dated = () => ({
  ...threeProjects(),
  Settings: [
    ["Setting", "Value"],
    ["Horizon", 2],
    ["Discount rate", 0.1],
    ["Start date", 46_388],
  ],
});

it("marks the sheets when only the Start date changes, and keeps the plan", async () => {
  const { book, excel, session, solve } = await open(dated(), { excelApi: "1.20" });
  await solve();
  const { plan } = session.get();
  await excel.edit("Settings!B4", 46_753);
  await eventually(() => stale(book)).toContain("PPSS Plan");
  expect(session.get().plan).toEqual(plan);
  await excel.edit("Settings!B4", 46_388);
  await eventually(() => stale(book)).toEqual([]);
});

describe("undo", () => {
  it("outlasts readings and stale sheets before ExcelApi 1.20, where the mark waits for a write", async () => {
    const { book, excel, session, solve, settled, notice } = await open(dated(), { excelApi: "1.14" });
    await solve();
    await settled();
    const writes = flagged(excel);
    await excel.edit(BUDGET, 12);
    await eventually(() => budgetIn(session)).toBe(12);
    await session.refresh();
    await settled();
    expect([flagged(excel), excel.undoList, stale(book)]).toEqual([writes, [BUDGET], []]);

    await notice("unmarked").action.run();
    expect(stale(book)).toContain("PPSS Plan");
    await eventually(() => notice("unmarked")).toBeUndefined();

    book.range("'PPSS Plan'!A3").Clear();
    await open(book, { excelApi: "1.14" });
    await eventually(() => stale(book)).toContain("PPSS Plan");
  });

  it("outlasts the mark from ExcelApi 1.20, on sheets that the command line wrote too", async () => {
    const { book, excel, solve, settled } = await open(threeProjects(), { excelApi: "1.20" });
    await solve();
    for (const name of book.Names.Items) name.Comment = "";
    await excel.edit(BUDGET, 12);
    await eventually(() => stale(book)).toContain("PPSS Loads");
    await settled();
    expect(excel.undoList.slice(-2)).toEqual([BUDGET, "add-in"]);
  });

  it("is no reason for an unstamped sheet to pass for fresh once its plan is replaced", async () => {
    const { book, excel, solve, settled } = await open(threeProjects());
    await solve();
    book.Worksheets.Add("PPSS Risk");
    book.Names.Add("PPSS_Result_Risk", "='PPSS Risk'!$A:$XFD");
    await excel.edit(BUDGET, 12);
    await solve();
    await settled();
    expect(stale(book)).toEqual(["PPSS Risk"]);
  });
});

it("answers in a read-only workbook, and owns up to dates that it cannot be sure of", async () => {
  const readOnly = (sheets) =>
    open(Object.assign(new Workbook(sheets), { ReadOnly: true }), { excelApi: "1.14" });
  const warnings = (session) => session.get().input.problems.map(({ message }) => message);
  const { book, excel, session, solve, notice } = await readOnly(threeProjects());
  await expect(solve()).rejects.toThrow(/^Nothing was written, as the workbook is read-only/);
  expect([session.get().plan.npv, warnings(session), book.sheetNames.length]).toEqual([130, [], 3]);
  expect(notice("read-only")).toBeDefined();
  await excel.edit(BUDGET, 12);
  await eventually(() => budgetIn(session)).toBe(12);

  expect(warnings((await readOnly(dated())).session)).toContainEqual(expect.stringContaining("1904"));
});

it("says when Excel will not tell it of edits, and asks again", async () => {
  const { book, session, notice } = await open(
    Object.assign(new Workbook(threeProjects()), { ReadOnly: true }),
  );
  expect([session.get().input.fingerprint, notice("events").intent]).toEqual([expect.any(String), "warning"]);
  book.ReadOnly = false;
  await session.refresh();
  expect([book.watched.size, notice("events")]).toEqual([4, undefined]);
});

it.each([
  ["the sheet's filter", (sheet, row) => sheet.filterOut(row)],
  [
    "a table's filter",
    (sheet, row) => {
      sheet.book.addTable("Mine", "'PPSS Plan'!A1:C40");
      sheet.tableFilteredRows.add(row);
    },
  ],
  ["hand", (sheet, row) => sheet.hiddenRows.add(row)],
])("writes every row in its place, and shows it, where one was hidden by %s", async (_, hide) => {
  const { book, solve } = await open(threeProjects());
  await solve();
  const plan = book.sheet("PPSS Plan");
  const ids = () => plan.rows.map(([id]) => (/^[ABC]$/.test(id) ? id : ""));
  const before = ids();
  const row = before.indexOf("B");
  hide(plan, row);
  await solve();
  expect([ids(), plan.isFilteredOut(row), plan.hiddenRows.size]).toEqual([before, false, 0]);
});

describe("a chart", () => {
  it("does without just the setting that Excel refuses", async () => {
    const { book, excel, solve, notice } = await open(dated());
    excel.beforeAction = (name) =>
      /^(Minimum|Size|Unfreeze|Activate)$/.test(name) &&
      chartsIn(book).length > 0 &&
      refuse("InvalidOperation");
    await solve();
    const [gantt] = book.sheet("PPSS Plan").Charts.Items;
    expect([unfinished(book), notice("charts")]).toEqual([[], undefined]);
    expect([gantt.Axes.ValueAxis.Minimum, gantt.Legend.Position, gantt.Series.Items[1].GapWidth]).toEqual([
      null,
      expect.any(String),
      50,
    ]);
  });

  it("that would mislead is taken away, and the cells and other charts stand", async () => {
    const { book, excel, solve, notice } = await open(dated());
    await solve();
    const plan = book.sheet("PPSS Plan");
    const { from } = plan.Charts.Items[0].at;
    const mine = plan.Charts.Add("Line", plan.GetRange("A1:A2"), "Columns");
    const others = chartsIn(book).filter(({ ChartType }) => ChartType !== "BarStacked").length;
    excel.beforeAction = (name) => name === "ReversePlotOrder" && refuse("InvalidOperation", "No such axis.");
    await solve();
    expect([unfinished(book), plan.Charts.Items, chartsIn(book).length]).toEqual([[], [mine], others]);
    expect(from.Values[0][0]).toMatch(/^Excel could not draw the chart/);
    expect(notice("charts").text).toMatch(/PPSS Plan.*No such axis/);
    expect(notice("charts").text).not.toMatch(/editing/);

    excel.beforeAction = undefined;
    await solve();
    expect([from.Values, notice("charts")]).toEqual([[[""]], undefined]);
  });
});

describe("errors and data types", () => {
  it("in a range are read as they are on the sheet, with its address or without", async () => {
    const { book, excel, call } = await open({ ...threeProjects(), Other: threeProjects().Projects });
    const other = book.sheet("Other");
    other.put(1, 1, {
      value: 200,
      dataType: { type: "FormattedNumber", basicValue: 200, numberFormat: "0" },
    });
    const range = { range: "Other!A1:C4" };
    const withAddress = await call("NPV", range);
    excel.givesAddresses = false;
    const without = await call("NPV", range);
    expect([withAddress.value, without.value]).toEqual([200, 200]);

    await excel.edit("Other!B3", "#DIV/0!");
    for (const cell of [withAddress, without])
      await eventually(() => cell.value.message).toMatch(/B3.*#DIV\/0!/);
  });

  it("in any argument of any function are refused as bad input", async () => {
    const { excel, call } = await open(threeProjects());
    const entity = { type: "Entity", text: "Paris", basicType: "Error", basicValue: "#VALUE!" };
    const calls = excel.functions.flatMap(({ name, parameters }) =>
      parameters.length > 1
        ? [
            [name, { error: "#VALUE!" }],
            [name, entity],
          ]
        : [],
    );
    expect(calls.length).toBeGreaterThan(8);
    await call("NPV");
    const cells = await Promise.all(calls.map((each) => call(...each)));
    expect(cells.filter(({ value }) => value.error !== "#VALUE!")).toEqual([]);
    expect((await call("START", { error: "#REF!" })).value.message).toMatch(/^The project is given as #REF!/);
  });
});

describe("names", () => {
  it.each(["R1C1", "German R1C1"])("are found, written and reported in %s notation", async (notation) => {
    const { Projects, Resources } = threeProjects();
    const book = new Workbook({ List: Projects, "Our limits": Resources, Old: [] });
    book.addTable("Limits", "'Our limits'!A1:C2");
    book.Names.Add("PPSS_Projects", "=List!$A:$C");
    book.Names.Add("PPSS_Resources", "=Limits[#All]");
    book.notation = notation;
    const { excel, session, solve } = await open(book);
    await solve();
    const sheets = book.sheetNames;
    await excel.edit("'Our limits'!C2", 12);
    await solve();
    expect([writtenNpv(book), book.sheetNames]).toEqual([170, sheets]);

    book.Names.Add("PPSS_Tasks", book.range("Old!A1:C9"));
    book.sheet("Old").Delete();
    const { problems } = await session.refresh();
    expect(problems[0].message).toMatch(/PPSS_Tasks points at cells that were deleted/);
  });

  it.each(["=List!$A$1:$C$2,List!$A$4:$C$4", "='[Other.xlsx]List'!$A$1:$C$2"])(
    "are not taken for the one block here that Excel might give for %s",
    async (formula) => {
      const book = new Workbook({ List: threeProjects().Projects });
      book.Names.Add("PPSS_Projects", formula).GetRangeOrNullObject = () => book.range("List!A1:C2");
      const { session } = await open(book);
      expect(session.get().input.problems.map(({ code }) => code)).toContain("broken-name");
    },
  );

  it("of a Solver model are followed in German R1C1 notation, over several blocks too", async () => {
    const book = new Workbook({
      Model: [
        ["Site", "Oak", "Elm", "Ash"],
        ["Build?"],
        ["Profit", 30, 25, 20],
        ["Capital", 10, 8, 6, null, 14],
      ],
    });
    book.addFormula("Model!E3", "=SUMPRODUCT(B2:D2,B3:D3)", () => 0);
    book.addFormula("Model!E4", "=SUMPRODUCT(B2:D2,B4:D4)", () => 0);
    const cells = "Model!$B$2:$C$2,Model!$D$2";
    const model = {
      adj: cells,
      opt: "Model!$E$3",
      typ: 1,
      num: 2,
      lhs1: "Model!$E$4",
      rel1: 1,
      rhs1: "Model!$F$4",
    };
    for (const [name, text] of Object.entries({
      ...model,
      lhs2: "Model!$B$2:$D$2",
      rel2: 5,
      rhs2: '"binary"',
    }))
      book.sheet("Model").Names.Add(`solver_${name}`, `=${text}`);
    book.notation = "German R1C1";
    const { session, solve } = await open(book);
    await solve();
    expect(session.get().plan.npv).toBe(45);
  });
});

describe("text too long for a formula", () => {
  it("is read where an earlier release stored it, in cells of 30,000 characters", async () => {
    const Projects = [
      ["Project", "NPV", "Budget"],
      ...Array.from({ length: 60 }, (_, i) => [`${"P".repeat(200)}${i}`, 1, 0]),
    ];
    const { book, session, solve, settled } = await open({ ...threeProjects(), Projects });
    await solve();
    await settled();
    const { kept } = session.get();
    const sheet = book.sheet("PPSS Kept plan");
    const chunks = sheet.rows.slice(4).map(([text]) => text.slice(1, -1));
    expect(chunks.length).toBeGreaterThan(1);
    sheet.fill(
      chunks.map((_, i) => [i === 0 ? `|${chunks.join("")}|` : ""]),
      "A5",
    );
    expect((await open(book)).session.get().kept).toEqual(kept);
  });

  it("is read among the user's formulas, and written on a sheet", async () => {
    const [header, a, ...others] = threeProjects().Projects;
    const note = "x".repeat(9000);
    const book = new Workbook({
      ...threeProjects(),
      Projects: [[...header, "Notes"], [...a, note], ...others, ["Group"]],
    });
    book.addFormula("Projects!B5", "=SUM(B2:B4)", () => 230);
    book.addFormula("Projects!C5", "=SUM(C2:C4)", () => 17);
    const { session } = await open(book);
    expect(session.get().input?.portfolio.projects).toHaveLength(3);

    const { draw } = await import("../../src/excel/draw");
    const cells = [[1, note, "y".repeat(40_000)]];
    const sheets = [{ role: "Long", name: "Long", cells, styles: [], columnWidths: [], charts: [] }];
    await session.write((outline) => draw({ sheets }, outline));
    expect(book.sheet("Long").rows).toEqual([[1, note, `${"y".repeat(32_765)}…`]]);
  });
});

it("in manual calculation, works out its own formulas, leaves the user's, and says when they are behind", async () => {
  const book = new Workbook({ ...dated(), Inputs: [[10]] });
  book.addFormula(BUDGET, "=Inputs!A1", () => book.range("Inputs!A1").Values[0][0]);
  book.Application.CalculationMode = "Manual";
  const { excel, session, solve, notice } = await open(book);
  await excel.edit("Inputs!A1", 12);
  await solve();
  expect([
    budgetIn(session),
    book.Worksheets.Items.filter(({ uncalculated }) => uncalculated > 0).length,
  ]).toEqual([10, 0]);
  expect(notice("manual").intent).toBe("warning");
  await notice("manual").action.run();
  expect([budgetIn(session), notice("manual").text]).toEqual([12, expect.stringContaining("manual")]);
});

it("tells a co-author's edit from the user's own", async () => {
  const { excel, session, notice } = await open(threeProjects());
  await excel.coauthorEdit(BUDGET, 12);
  await eventually(() => budgetIn(session)).toBe(12);
  expect([session.get().remote, notice("co-author")?.intent]).toEqual([true, "info"]);
  await excel.edit(BUDGET, 11);
  await eventually(() => budgetIn(session)).toBe(11);
  expect([session.get().remote, notice("co-author")]).toEqual([false, undefined]);
});

it("warns of Excel's question about the processor before it comes, however the time is split into solves", async () => {
  const { session, notice } = await open(threeProjects());
  vi.useFakeTimers();
  const work = async (seconds) => {
    session.solver = { solve: () => new Promise((done) => setTimeout(done, seconds * 1000)) };
    void session.solve();
    await vi.advanceTimersByTimeAsync(seconds * 1000 + 100);
    return notice("processor") !== undefined;
  };
  const shown = [await work(5), await work(5)];
  await vi.advanceTimersByTimeAsync(5000);
  shown.push(await work(5));
  await vi.advanceTimersByTimeAsync(5000);
  vi.useRealTimers();
  expect(shown).toEqual([false, true, false]);
});

it("sets up printing, filters, hidden chart data and date axes, and takes back those of the last drawing", async () => {
  const { book, session } = await open(Object.assign(new Workbook(), { date1904: true }));
  const { draw } = await import("../../src/excel/draw");
  const at = (row, column, rows, columns) => ({ row, column, rows, columns });
  const chart = {
    ...{ name: "PPSS Dates", kind: "gantt", title: "Dates", at: at(9, 0, 5, 2), legend: false },
    series: [{ name: "Days", values: at(4, 2, 2, 1), color: "#000000" }],
    valueAxis: { min: 46_388, max: 46_400.5, dates: true },
  };
  const plain = {
    role: "Page",
    name: "PPSS Page",
    cells: [["Title"]],
    styles: [],
    columnWidths: [200, 200, 9],
    charts: [chart],
  };
  const full = {
    ...plain,
    ...{ onePage: true, printedColumns: 2, printedHeader: 3, filter: at(3, 0, 3, 2) },
    ...{ hiddenColumns: { column: 2, columns: 1 }, rowHeights: [{ row: 0, height: 40 }] },
  };
  const drawn = (sheet) => session.write((outline) => draw({ sheets: [sheet] }, outline));
  await drawn(full);
  await drawn(full);
  const sheet = book.sheet("PPSS Page");
  expect([sheet.AutoFilter.range.Address, [...sheet.hiddenColumns]]).toEqual(["'PPSS Page'!A4:B6", [2]]);
  expect(sheet.PageLayout).toMatchObject({
    ...{ Orientation: "Landscape", area: "A:B", titleRows: "4:4", margins: { unit: "Inches", left: 0.4 } },
    Zoom: { horizontalFitToPages: 1, verticalFitToPages: 1 },
  });
  expect(sheet.Charts.Items).toMatchObject([
    { PlotVisibleOnly: false, Axes: { ValueAxis: { Minimum: 44_926, Maximum: 44_938.5 } } },
  ]);

  await drawn(plain);
  expect([sheet.AutoFilter.Enabled, sheet.hiddenColumns.size, sheet.formatAt("A1").RowHeight]).toEqual([
    false,
    0,
    undefined,
  ]);
  expect(sheet.PageLayout.Zoom).toEqual({ horizontalFitToPages: 2, verticalFitToPages: 0 });
});

it("reads rows of sums, a header left out of a name, and a budget on another sheet", async () => {
  const book = new Workbook({
    List: [...threeProjects().Projects, ["Group"]],
    Inputs: [["Total funding", 10]],
  });
  book.addFormula("List!B5", "=SUM(B2:B4)", () => 230);
  book.addFormula("List!C5", "=SUM(C2:C4)", () => 17);
  book.Names.Add("Projects", "=List!$A$2:$C$5");
  const { excel, call } = await open(book);
  const npv = await call("NPV");
  expect(npv.value).toBe(130);
  await excel.edit("Inputs!B1", 12);
  await eventually(() => npv.value).toBe(170);
});

it("reads dates in the 1904 system, and notices a change of system once it has written", async () => {
  const { book, session, solve } = await open(Object.assign(new Workbook(dated()), { date1904: true }));
  const start = () => session.get().input.portfolio.calendar.startDate;
  expect(start()).toBe("2031-01-02");
  book.date1904 = false;
  await solve();
  expect(start()).toBe("2027-01-01");
});
