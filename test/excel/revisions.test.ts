import { expect, it } from "vitest";
import { Workbook } from "../host/workbook";
import { useExcel } from "./in-node";

const open = useExcel();
const FORCE = { kind: "steer", steering: [{ kind: "in", project: "B" }] };
const CUT = { kind: "steer", steering: [{ kind: "limit", limit: "Capex in FY2027", scale: 0.5 }] };

const workbook = () =>
  new Workbook({
    Bids: [
      ["Project", "NPV", "Capex FY2027", "Capex FY2028"],
      ["A", 9, 6, 2],
      ["B", 5, 6, null],
      ["C", 2, null, 3],
    ],
    Resources: [
      ["Resource", "FY2027", "FY2028"],
      ["Capex", 10, 10],
    ],
  });

async function opened(book, options) {
  const addIn = await open(book, options);
  const revisions = await import("../../src/excel/revisions");
  const preview = async (request) => revisions.previewRevision(await addIn.session.refresh(), request);
  return {
    ...addIn,
    ...revisions,
    preview,
    apply: async (request) => revisions.applyRevision(await preview(request)),
  };
}

it("shows a formula that would be lost, and puts it back in a later session", async () => {
  const book = workbook();
  book.addFormula("Resources!B2", "=5*2", () => 10);
  const first = await opened(book);
  const preview = await first.preview(CUT);
  expect(preview.changes).toMatchObject([
    { about: "Capex in FY2027", was: 10, wasFormula: "=5*2", value: 5 },
  ]);
  expect(book.range("Resources!B2").Formulas).toEqual([["=5*2"]]);
  expect(await first.applyRevision(preview)).toEqual({});
  expect(book.range("Resources!B2").Formulas).toEqual([[5]]);

  const second = await opened(book);
  await second.putBack();
  expect([book.range("Resources!B2").Formulas, second.keptRevisions.get().all]).toEqual([[["=5*2"]], []]);
});

it("says what else the user's formulas changed, and then keeps no plan", async () => {
  const book = workbook();
  book.addFormula("Resources!C2", "=B2", () => book.range("Resources!B2").Values[0][0]);
  const { apply, session, solve, excel } = await opened(book);
  await solve();
  expect(await apply({ ...CUT, plan: session.get().plan })).toEqual({
    warning: expect.stringMatching(/your formulas also change the limit on Capex in FY2028/),
  });
  expect(excel.surprises).toEqual([]);
});

it("approves into a new column and a new sheet, grows the name, and keeps the proof", async () => {
  const book = workbook();
  book.Names.Add("PPSS_Projects", book.range("Bids!A1:D4"));
  book.Names.Add("Later", book.range("Bids!D1:D4"));
  const { apply, putBack, session, solve } = await opened(book);
  await solve();
  const before = session.get().input.fingerprint;
  const { plan } = await apply({ kind: "approve", plan: session.get().plan, changeCost: 1 });
  expect(book.sheet("Bids").rows.map((row) => row[4])).toEqual(["Baseline start", "FY2027", "", "FY2028"]);
  expect(book.sheet("Settings").rows[1]).toEqual(["Change cost", 1]);
  expect([plan.status, session.get().plan]).toEqual(["optimal", plan]);
  const references = () =>
    session
      .get()
      .outline.names.filter(({ name }) => !/Result|Plan|NPV/.test(name))
      .slice(0, 2)
      .map(({ reference }) => reference);
  expect(references().sort()).toEqual(["=Bids!$A$1:$E$4", "=Bids!$D$1:$D$4"]);

  await putBack();
  expect([session.get().input.fingerprint, references().sort()[0]]).toEqual([before, "=Bids!$A$1:$D$4"]);
});

it("grows an Excel table where Excel can, and else says what to add", async () => {
  const book = workbook();
  const table = book.addTable("Projects", "Bids!A1:D4");
  await expect((await opened(book)).preview(FORCE)).rejects.toThrow(/resize the table Projects.*: Status\./);
  const { apply, putBack, session } = await opened(book, { excelApi: "1.20" });
  await apply(FORCE);
  expect([table.GetRange().Address, session.get().input.portfolio.projects[1].status]).toEqual([
    "Bids!A1:E4",
    "must",
  ]);
  await putBack();
  expect(table.GetRange().Address).toBe("Bids!A1:D4");
});

it("loses nothing that was typed meanwhile", async () => {
  const { book, excel, preview, applyRevision, apply, putBack } = await opened(workbook());
  const shown = await preview(FORCE);
  await excel.edit("Bids!E3", "my note");
  await expect(applyRevision(shown)).rejects.toThrow(/Bids!E3 has been edited/);
  await expect(preview(FORCE)).rejects.toThrow(/Bids!E3, which is needed for Status of B, is in use/);

  await excel.edit("Bids!E3", "");
  await apply(FORCE);
  await excel.edit("Bids!E4", "never");
  await expect(putBack()).rejects.toThrow(/Bids!E4 has been filled in since/);
  expect(book.sheet("Bids").rows.map((row) => row[4])).toEqual(["Status", "", "must", "never"]);
});
