import { expect, it } from "vitest";
import { refuse } from "../host/fault";
import { Workbook } from "../host/workbook";
import { BEST, capitalRequests } from "../support/capital-requests";
import { eventually, useAddIn } from "./harness";
import { contentsOf, countJobs, jobsOf, stale, writtenNpv } from "./workbooks";

const open = useAddIn();
const [DEPENDS, IT_TEAM] = [/Depends on/, /IT team/];
const [TOGETHER, UNUSED] = [/at any time/, /unused/];
const KEPT = "PPSS Kept answers";

const card = ({ page }, name) => page.getByRole("group", { name });
const verdictIn = (book) => book.sheet("PPSS Plan").rows[1][0];
const planIn = (book) => ({
  npv: expect.closeTo(writtenNpv(book)),
  ids: book.sheet("PPSS Plan").rows.flatMap(([id, , selected]) => (selected === "Yes" ? id : [])),
});

async function press(addIn, question, name) {
  await card(addIn, question).getByRole("button", { name }).click();
  await addIn.atRest();
}

const countClicks = ({ page }) =>
  page.addInitScript(() => addEventListener("click", () => (window.clicks = (window.clicks ?? 0) + 1), true));

it("takes a finance team's workbook to its plan in two clicks, and keeps the answer", async () => {
  const book = new Workbook(capitalRequests());
  const own = book.sheetNames;
  const typed = contentsOf(book, own);
  let addIn = await open(book, { prepare: countClicks });
  await addIn.sees("1 question to answer");
  await addIn.screenshot("question");
  await press(addIn, DEPENDS, TOGETHER);
  await addIn.solve();
  expect(BEST.together).toEqual(planIn(book));
  expect([await addIn.page.evaluate(() => window.clicks), contentsOf(book, own)]).toEqual([2, typed]);
  expect(book.sheet(KEPT).Visibility).toBe("Hidden");

  // The guess about the IT team is counted beside the proof until it is confirmed, which costs no plan.
  await addIn.sees("Proven best, but 1 guess is unconfirmed.");
  expect(verdictIn(book)).toBe("Proven best, but 1 guess is unconfirmed.");
  await addIn.screenshot("understood");
  await press(addIn, IT_TEAM, "Confirm");
  await addIn.sees("Proven best.");
  expect([verdictIn(book), stale(book)]).toEqual(["Proven best.", []]);

  addIn = await open(book, { prepare: countJobs });
  await addIn.sees("NPV £700k");
  expect(await jobsOf(addIn)).toBe(0);

  // A row above the others moves every cell that the question was about.
  const rows = capitalRequests().Requests;
  const added = ["R-0", "Signs", "North", "N", "Idea", null, 0, 50, 0, 0, 50, 25, 0];
  book.sheet("Requests").fill(rows.toSpliced(5, 0, added).map((row) => added.map((_, j) => row[j] ?? null)));
  addIn = await open(book);
  await addIn.button("Your answers").click();
  await addIn.solve();
  expect(writtenNpv(book)).toBeCloseTo(BEST.together.npv + 25);

  await press(addIn, DEPENDS, "Change");
  await press(addIn, DEPENDS, UNUSED);
  await eventually(() => stale(book)).toContain("PPSS Plan");
  await addIn.solve();
  expect(BEST.unlinked).toEqual(planIn(book));
});

it("shows a question's cells, sends a formula to the pane, and takes an answer that cannot be kept", async () => {
  const book = new Workbook(capitalRequests());
  const addIn = await open(book);
  const npv = await addIn.call("NPV");
  expect(npv.value).toMatchObject({
    error: "#VALUE!",
    message: expect.stringMatching(/^Open the PPSS pane.*Requests!F5/),
  });
  await card(addIn, DEPENDS).getByText(DEPENDS).click();
  await eventually(() => book.selection?.Address).toBe("Requests!F5:F12");

  book.Protection.Protected = true;
  await press(addIn, DEPENDS, TOGETHER);
  await addIn.sees(/hold only until you close this workbook.*Protect Workbook/);
  await eventually(() => npv.value).toBeCloseTo(BEST.together.npv);
  await addIn.button("Envelope row 4").click();
  await eventually(() => book.selection.Address).toBe("Envelope!B4:D4");

  book.Protection.Protected = false;
  await addIn.solve();
  expect(book.sheetNames).toContain(KEPT);
  expect(await addIn.page.getByText("hold only until").count()).toBe(0);

  await addIn.button("Your answers").click();
  // A read-only workbook refuses the write itself. The answers before it stay whole.
  const kept = contentsOf(book, [KEPT]);
  addIn.excel.beforeAction = (name) => name === "Values" && refuse("AccessDenied", "Read-only.");
  await press(addIn, DEPENDS, "Change");
  await press(addIn, DEPENDS, UNUSED);
  await addIn.sees(/hold only until.*read-only/);
  await eventually(() => npv.value).toBeCloseTo(BEST.unlinked.npv);
  expect(contentsOf(book, [KEPT])).toBe(kept);

  addIn.excel.beforeAction = undefined;
  await addIn.edit(`'${KEPT}'!A2`, 2);
  await addIn.sees("saved by a later version of PPSS");
  const later = contentsOf(book, [KEPT]);
  await addIn.button("Try again").click();
  await addIn.sees(/hold only until.*later version/);
  expect(contentsOf(book, [KEPT])).toBe(later);
});

it("asks in the pane what only a formula's range leaves open", async () => {
  const { Requests, ...others } = capitalRequests();
  const book = new Workbook({
    Requests: Requests.map((row) => (row[0] === "R-5" ? row.with(5, null) : row)),
    ...others,
  });
  book.Worksheets.Add("Draft").fill(Requests).Visibility = "Hidden";
  const addIn = await open(book);
  const [own, draft] = [await addIn.call("NPV"), await addIn.call("NPV", { range: "Draft!A4:M12" })];
  expect([own.value, draft.value.message]).toEqual([
    expect.closeTo(BEST.unlinked.npv),
    expect.stringMatching(/^Open the PPSS pane/),
  ]);
  await press(addIn, DEPENDS, TOGETHER);
  await eventually(() => draft.value).toBeCloseTo(BEST.together.npv);
});

it("gives a task list's finish with its unit, and the file's own where that is far from it", async () => {
  const addIn = await open({
    Tasks: [
      ["ID", "Task Name", "Duration", "Start", "Finish", "Predecessors"],
      [1, "Design", "10 days", "2027-03-01", "2027-03-12"],
      [2, "Build", "40 days", "2027-04-19", "2027-06-11", 1],
    ],
  });
  await addIn.solve();
  await addIn.sees("Finish 50 working days");
  await addIn.sees(
    /to 7 May 2027\. The file's own dates take 75 working days, to 11 Jun 2027\. The likely cause: /,
  );
  await addIn.screenshot("task-list");
});
