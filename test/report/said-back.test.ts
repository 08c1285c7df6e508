import { describe, expect, test } from "vitest";
import { answerFlag } from "../../src/cli/reading-lines";
import { dayOf } from "../../src/model/calendar";
import { finishGap, finishInWords } from "../../src/report/finish-words";
import { withCaveat } from "../../src/report/reading-words";
import { resultReport } from "../../src/report/result";
import { portfolioOf } from "../support/portfolio";
import { emptyWorkbook, planWith, shown } from "../support/report";

const taskList = (days) => {
  const portfolio = portfolioOf({
    Settings: [
      ["Setting", "Value"],
      ["Objective", "Finish"],
      ["Period", "day"],
      ["Start date", "2027-03-01"],
    ],
    Projects: [
      ["Project", "Status", "Duration"],
      ["A", "must", days],
    ],
  });
  return [
    portfolio,
    planWith(portfolio, [{ id: "A", start: 1, finish: days }], { status: "optimal" }),
  ] as const;
};
const planSheet = (reading, days = 10) =>
  resultReport(...taskList(days), emptyWorkbook(), {}, reading).sheets[1];
const linksOn = ({ cells }) =>
  cells.flat().flatMap((cell) => (/HYPERLINK\("#'(?!PPSS)/.test(cell?.formula) ? cell.formula : []));

const guess = {
  id: "limit",
  cell: "Envelope!A5",
  text: "Does “IT team” limit “IT”?",
  choices: [
    { id: "yes", text: "Yes" },
    { id: "no", text: "No" },
  ],
  ranges: [{ sheet: "Envelope", address: "A5:F5" }],
  chosen: "yes",
};
const summary = [
  [{ text: "Choose among " }, { text: "9 projects", cells: { sheet: `Ann's "list"`, address: "A2:A10" } }],
];

describe("the Plan sheet", () => {
  test("says what was understood and guessed, with links, and counts the guesses beside the proof", () => {
    const sheet = planSheet({ summary, guesses: [guess] });
    expect(sheet.cells[1][0]).toMatch(/^Proven best, but 1 guess is unconfirmed\./);
    expect(shown(sheet).flat()).toEqual(
      expect.arrayContaining(["Choose among 9 projects", "Does “IT team” limit “IT”? Assumed: Yes"]),
    );
    expect(linksOn(sheet)).toEqual([
      `=HYPERLINK("#'Ann''s ""list""'!A2:A10","Ann's ""list""!A2:A10")`,
      `=HYPERLINK("#'Envelope'!A5:F5","Envelope!A5:F5")`,
    ]);
  });

  test("lists an answer, and no longer counts it", () => {
    const sheet = planSheet({ answered: [{ ...guess, chosen: "no" }] });
    expect(sheet.cells[1][0]).toBe("Proven best. It finishes after 10 working days, on 12 Mar 2027.");
    expect(shown(sheet).flat()).toContain("Does “IT team” limit “IT”? Answer: No");
  });

  test("links to the sheet that a file has become, and not to one that was left out", () => {
    const sheet = planSheet({ summary, guesses: [guess], sheetNames: new Map([["Envelope", "Input"]]) });
    expect(linksOn(sheet)).toEqual([`=HYPERLINK("#'Input'!A5:F5","Input!A5:F5")`]);
  });

  test("keeps every link of a long line, clear of the chart and its data", () => {
    const line = Array.from({ length: 30 }, (_, i) => ({
      text: "x",
      cells: { sheet: "Capital envelope", address: `A${i + 1}` },
    }));
    const sheet = planSheet({ summary: [line] });
    expect(linksOn(sheet)).toHaveLength(30);
    expect(linksOn({ cells: sheet.cells.slice(sheet.charts[0].at.row) })).toEqual([]);
  });
});

test("other sheets count the guesses under their titles", () => {
  const { sheets } = withCaveat(resultReport(...taskList(3), emptyWorkbook(), {}), [guess, guess]);
  expect(sheets[1].cells[1][0]).toMatch(/\. 2 guesses are unconfirmed\.$/);
  expect(sheets.at(-1)!.cells[1]).toEqual([1]);
});

test.each([
  [{ unit: "day" }, 284, "after 284 working days"],
  [{ unit: "day", startDate: "2027-03-01" }, 6, "after 6 working days, on 8 Mar 2027"],
  [{ unit: "month", startDate: "2027-01-01" }, 2, "after 2 months, on 28 Feb 2027"],
  [{ unit: "week" }, 1, "after 1 week"],
  [{ unit: "year" }, 43, "after 43 periods"],
] as const)("a finish has its unit or its date: %o", (calendar, finish, words) => {
  expect(finishInWords(calendar, finish)).toBe(words);
});

describe("the file's own finish", () => {
  // Twenty weeks.
  const schedule = {
    start: dayOf(2027, 3, 1),
    finish: dayOf(2027, 7, 16),
    place: { table: "Tasks", cell: "E9" },
    causes: ["its calendar has holidays", "it has fixed dates"],
  };

  test("is stated beside a plan's that is far from it, with the likely cause", () => {
    expect(finishGap(...taskList(90), schedule)).toEqual({
      ...schedule.place,
      message:
        "Counted from 1 Mar 2027, the plan takes 90 working days, to 2 Jul 2027. The file's own dates take 100 working days, " +
        "to 16 Jul 2027. The likely cause: its calendar has holidays. Also possible: it has fixed dates.",
    });
    expect(shown(planSheet({ schedule }, 90)).flat().join(" ")).toMatch(
      /far from the file's own date[^]*holidays/,
    );
    const [summary] = resultReport(...taskList(90), emptyWorkbook(), {}, { schedule }).sheets;
    expect(shown(summary).flat().join(" ")).toContain("The file's own dates take 100 working days");
  });

  test("is passed over within 5%, or two periods", () => {
    const isFar = (days, own = schedule) => finishGap(...taskList(days), own) !== undefined;
    expect([94, 95, 105, 106].map((days) => isFar(days))).toEqual([true, false, false, true]);
    expect([7, 8].map((days) => isFar(days, { ...schedule, finish: dayOf(2027, 3, 5) }))).toEqual([
      false,
      true,
    ]);
  });
});

test("a flag is printed as a shell must be given it", () => {
  expect([answerFlag("limit:it", "yes"), answerFlag("IT (FTE)", "no"), answerFlag("Ann's $k", "no")]).toEqual(
    ["--answer limit:it=yes", '--answer "IT (FTE)=no"', "--answer 'Ann'\\''s $k=no'"],
  );
});
