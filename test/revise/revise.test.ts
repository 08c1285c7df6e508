import { describe, expect, it } from "vitest";
import { changesFromBaseline } from "../../src/analysis/baseline";
import { conditionsOf } from "../../src/analysis/conflict/conditions";
import { differences } from "../../src/analysis/differences";
import { scenarioOf } from "../../src/analysis/scenarios";
import { steered } from "../../src/analysis/steering";
import { selectability } from "../../src/model/selectable";
import { verify } from "../../src/model/verify";
import { withAnswers } from "../../src/report/kept-answers";
import { editedSource } from "../../src/revise/edited-source";
import { revise } from "../../src/revise/revise";
import { addressOf } from "../../src/revise/revision";
import { solve } from "../../src/solver/solve";
import { sourceOf } from "../../src/tables/grid/source";
import { capitalRequests } from "../support/capital-requests";
import { limitsOf, readingOf, rows } from "../support/reading";

const tables = (typed) =>
  sourceOf(
    Object.fromEntries(
      Object.entries(typed).map(([name, text]) => [
        name,
        rows(name === "Settings" ? `Setting|Value\n${text}` : text),
      ]),
    ),
  );

function sheets(typed) {
  const loose = Object.entries(typed).map(([sheet, cells]) => ({
    rows: typeof cells === "string" ? rows(cells) : cells,
    ...{ sheet, top: 0, left: 0, foundAs: `sheet ${sheet}` },
  }));
  return { tables: {}, loose };
}

/** Carries out a request, and reads the edited cells afresh. */
function after(source, request) {
  const revision = revise(source, request);
  const edited = withAnswers(editedSource(source, revision.changes), revision.answers);
  const typed = Object.fromEntries(revision.changes.map((change) => [addressOf(change), change.value]));
  return { ...revision, source: edited, typed, portfolio: readingOf(edited).sound };
}

const best = (source) => solve(readingOf(source).sound, { algorithm: "exact" });
const steer = (...steering) => ({ kind: "steer", steering });
const startsOf = ({ projects }) => Object.fromEntries(projects.map(({ id, start }) => [id, start]));

function requests() {
  const source = sheets(capitalRequests());
  return withAnswers(source, { [readingOf(source).questions[0].id]: "requires" });
}

const QUARTERS = {
  Projects: `Project | Duration | NPV | Capex (total) | Crew
    A | 4 | 100 | 80 | 1
    B | 1 | 30 | 10 | 1
    C | 2 | 20 | 40 | 2`,
  Resources: "Resource | Type | Capacity\nCapex | carry over | 35\nCrew | per period | 2",
  Settings: "Horizon | 6\nDiscount rate | 0.1",
};

describe("steering", () => {
  it("adds the columns that a sheet lacks, and leaves its own stages and flags alone", () => {
    const source = requests();
    const steering = [
      { kind: "limit", limit: "Capex in FY2028", scale: 0.85 },
      { kind: "in", project: "Packing line" },
      { kind: "out", project: "R-7" },
      { kind: "pin", project: "R-4", start: 2 },
    ];
    const { typed, portfolio } = after(source, steer(...steering));
    expect(typed).toEqual({
      "Envelope!C4": 595,
      ...{ "Requests!N5": "Status", "Requests!N8": "must", "Requests!N9": "must", "Requests!N12": "never" },
      ...{ "Requests!O5": "Earliest start", "Requests!O9": "FY2028" },
      ...{ "Requests!P5": "Latest start", "Requests!P9": "FY2028" },
    });
    expect(differences(steered(readingOf(source).sound, steering), portfolio)).toEqual([]);
  });

  it("overwrites a stage only where that outranks the Status", () => {
    const source = sheets({ Plan: "Project|Stage|NPV|Capex\nA|Cancelled|5|4\nB|Proposed|6|4\nBudget|||5" });
    expect(after(source, steer({ kind: "in", project: "A" })).typed).toMatchObject({ "Plan!B2": "must" });
  });

  it("gives one period a cell of its own where a Capacity serves them all", () => {
    const { typed, portfolio } = after(
      tables(QUARTERS),
      steer({ kind: "limit", limit: "Capex in 2 to 3", scale: 0.8 }),
    );
    expect(typed).toEqual({
      "Resources!D1": "Period 2",
      "Resources!D2": 28,
      "Resources!E1": "Period 3",
      "Resources!E2": 28,
    });
    expect(limitsOf(portfolio).Capex).toEqual([35, 28, 28, 35, 35, 35]);
  });

  it("spreads one yearly figure across the years, to change one of them", () => {
    const source = sheets({
      Plan: "Project|NPV|FY27|FY28|FY29|Max delay\nA|9|5|2||1\nB|2|||3|0\n\nAnnual budget|6",
    });
    const { typed } = after(source, steer({ kind: "limit", limit: "Spend in FY2028", scale: 0.5 }));
    expect(typed).toEqual({ "Plan!B5": null, "Plan!C5": 6, "Plan!D5": 3, "Plan!E5": 6 });
  });

  it("leaves a discount rate alone that is read only once a project can move", () => {
    const source = sheets({
      Plan: "Project|NPV|Capex FY27|Capex FY28\nA|9|5|",
      Limits: "Resource|FY27|FY28\nCapex|5|5",
      Assumptions: "Note\nNPVs are at a WACC of 50%.",
    });
    const steering = [{ kind: "pin", project: "A", start: 2 }];
    const before = readingOf(source).sound;
    const pinned = after(source, steer(...steering));
    expect([before.discounting.rate, pinned.portfolio.discounting.rate]).toEqual([0, 0.5]);
    expect([Object.values(pinned.typed), pinned.notes]).toEqual([
      expect.not.arrayContaining([0]),
      [expect.stringMatching(/discount rate/)],
    ]);
  });

  it("does not let a Total of the years turn into a cap", () => {
    const source = tables({
      Projects: "Project|NPV|Capex FY27|Capex FY28\nA|5|4|4",
      Resources: "Resource|FY27|FY28|Total\nCapex|10|10|20",
    });
    const { typed, portfolio } = after(
      source,
      steer({ kind: "limit", limit: "Capex in FY2028", scale: 1.5 }),
    );
    expect([typed, portfolio.rules]).toEqual([{ "Resources!C2": 15, "Resources!D2": 25 }, []]);
  });

  it("refuses what no cell can say", () => {
    const rules = tables({ ...QUARTERS, Rules: "Rule|Projects|Value|Of|In\nat most|all|50|Capex|each" });
    expect(() => revise(rules, steer({ kind: "limit", limit: "Rule 1 in 2", scale: 0.5 }))).toThrow(
      /Rules!C2 sets .* a row of its own/,
    );
    const options = tables({ Projects: "Project|Option|NPV\nRoof|repair|1\nRoof|replace|2" });
    expect(() => revise(options, steer({ kind: "in", project: "Roof (repair)" }))).toThrow(
      /not for one option/,
    );
    const tasks = tables({ Tasks: "Task|Duration|Predecessors\na|1|\nb|1|a" });
    expect(() =>
      revise(tasks, steer({ kind: "out", project: readingOf(tasks).sound.projects[0].id })),
    ).toThrow(/no Projects table/);
  });

  it("refuses cells that would be read as something else", () => {
    // Without an NPV nothing shows that the spend cannot move to an earlier year.
    const source = sheets({
      Plan: "Project|NPV|Capex FY27|Capex FY28\nA|0||4\nB|3|2|\nBudget||5|5",
      Notes: "Max delay|1",
    });
    expect(() => revise(source, steer({ kind: "pin", project: "A", start: 1 }))).toThrow(
      /what was asked for the earliest start of A/,
    );
  });
});

describe("settings", () => {
  it("go in the user's own cell, wherever that is", () => {
    const { typed, portfolio } = after(requests(), { kind: "settings", discountRate: 0.1 });
    expect([typed, portfolio.discounting.rate]).toEqual([{ "Assumptions!B3": 0.1 }, 0.1]);
  });

  it("get a sheet where there is none, and figures elsewhere stay in force", () => {
    const source = sheets({
      Plan: "Project|NPV @ 8%|Capex FY27|Capex FY28|Max delay\nA|5|4||1\nB|3|2||1\nBudget||5|5",
    });
    const { typed, portfolio } = after(source, { kind: "settings", objective: "Least Capex" });
    expect(typed).toMatchObject({ "Settings!A2": "Objective", "Settings!B2": "Least Capex" });
    expect([portfolio.objectives, portfolio.discounting.rate]).toEqual([["Least Capex"], 0.08]);
  });

  it("are refused with the reader's own words where they would break the tables", () => {
    expect(() => revise(requests(), { kind: "settings", objective: "Most Joy" })).toThrow(
      /would then have an error/,
    );
    expect(after(tables(QUARTERS), { kind: "settings", horizon: 8 }).portfolio.horizon).toBe(8);
  });
});

describe("a scenario", () => {
  it("comes back with its limits, settings, forced choices and proof", async () => {
    const source = tables(QUARTERS);
    const forced = after(
      source,
      steer({ kind: "pin", project: "B", start: 3 }, { kind: "limit", limit: "Capex in 1", scale: 2 }),
    );
    const scenario = JSON.parse(
      JSON.stringify(scenarioOf("Pinned", forced.portfolio, await best(forced.source))),
    );
    const other = after(
      after(source, { kind: "settings", horizon: 5, discountRate: 0 }).source,
      steer({ kind: "out", project: "A" }),
    );
    const restored = after(other.source, { kind: "restore", scenario });
    expect(differences(forced.portfolio, restored.portfolio)).toEqual([]);
    expect([restored.isPlanFinal, restored.plan.status]).toEqual([true, "optimal"]);

    const edited = editedSource(other.source, [{ sheet: "Projects", row: 3, column: 2, value: 500 }]);
    expect(after(edited, { kind: "restore", scenario })).toMatchObject({
      isPlanFinal: false,
      plan: { status: "feasible" },
    });
    const old = after(other.source, { kind: "restore", scenario: { ...scenario, terms: undefined } });
    expect([old.portfolio.projects[0].status, old.portfolio.horizon, old.notes[0]]).toEqual([
      "never",
      6,
      expect.stringMatching(/without its forced/),
    ]);
  });
});

describe("approving and rolling forward", () => {
  /** With nothing else changed, the rest of the approved plan must still fit, and still be the best. */
  async function rolled(source, ...periods) {
    let state = after(source, { kind: "approve", plan: await best(source) });
    expect([state.plan.status, verify(state.portfolio, state.plan)]).toEqual(["optimal", []]);
    for (const to of periods) {
      state = after(state.source, { kind: "roll", plan: state.plan, to });
      expect(verify(state.portfolio, state.plan)).toEqual([]);
      const replanned = await best(state.source);
      expect([replanned.status, changesFromBaseline(state.portfolio, replanned)]).toEqual(["optimal", []]);
    }
    return state;
  }

  it("leaves spend by fiscal year where it is, as history", async () => {
    const { typed, portfolio, plan } = await rolled(requests(), 2);
    expect(Object.values(typed)).toEqual(["Plan from", "FY2028", "Status", "under way"]);
    expect(startsOf(plan)).toEqual({ "R-1": 2, "R-2": 2, "R-4": 2, "R-5": 2, "R-6": 3 });
    expect([limitsOf(portfolio).Capex, portfolio.projects[0].tasks[0].modes[0].demands[0].profile]).toEqual([
      [0, 700, 400],
      [100],
    ]);
  });

  it("turns the years of a Solver sheet into periods", async () => {
    const source = sheets({
      Plan: "Project|NPV|Capex FY27|Capex FY28|Capex FY29|Staff\nA|9|5|2||1\nB|5|4|2||1\nC|2|||3|1\nD|1||3||1\nBudget||5|6|5|3",
    });
    expect(readingOf(source).sound.horizon).toBe(1);
    const { portfolio, plan, typed } = await rolled(source, 2);
    expect([startsOf(plan), typed["Plan!G4"]]).toEqual([{ A: 2, C: 3, D: 2 }, 3]);
    expect(limitsOf(portfolio)).toEqual({ Capex: [0, 6, 5], Staff: [2.5] });
  });

  it("moves delayed spend to the years in which it fell", async () => {
    const source = sheets({
      Plan: "Project|NPV|Capex FY27|Capex FY28|Capex FY29|Max delay\nA|9|5|||0\nB|5|4|2||1\nBudget||5|5|5",
    });
    const { typed } = await rolled(source, 3);
    expect(typed).toMatchObject({
      "Plan!C3": 0,
      "Plan!D3": 4,
      "Plan!E3": 2,
      "Plan!H2": "done",
      "Plan!H3": "under way",
    });
  });

  it("leaves what remains of a duration and a total, and brings the balance forward, twice", async () => {
    const { portfolio, typed } = await rolled(tables(QUARTERS), 2, 4);
    expect(typed).toMatchObject({ "Projects!B2": 1, "Projects!D2": 20 });
    // Three periods gave 105, of which A spent 60 and B 10.
    expect(limitsOf(portfolio).Capex).toEqual([0, 0, 0, 70, 35, 35]);
  });

  it("shortens profiles, fixes the option and the amount, and counts the past towards rules", async () => {
    const source = tables({
      Projects: `Project|Option|Region|NPV|Max units|CO2
        Roof|repair|North|1||
        Roof|replace|North|20||
        Vans||South|3|5|
        Lamps||South|2||7`,
      Profiles:
        "Project|Option|Item|1|2|3\nRoof|replace|Capex|6|5|4\nRoof|replace|Cash flow|-1|-1|9\nVans||Capex|1|1|\nLamps||Capex|1||",
      Resources: "Resource|Capacity\nCapex|10",
      Rules:
        "Rule|Projects|Value|Of\nat most|each Region|15|Capex\nat least|all|7|CO2\nat least share|Region = South|0.3|Capex",
      Settings: "Horizon|3\nDiscount rate|0.5",
    });
    const plan = await best(source);
    const vans = plan.projects.find(({ id }) => id === "Vans");
    expect(vans).toMatchObject({ start: 1, amount: 4 });
    const { portfolio, typed } = await rolled(source, 2);
    expect(
      portfolio.projects.map(({ status, amounts, cashProfile }) => [status, amounts?.min, cashProfile]),
    ).toEqual([
      ["never", undefined, []],
      ["must", undefined, [-1, 9]],
      ["must", 4, []],
      ["optional", undefined, []],
    ]);
    expect(typed["Rules!E2"]).toBe("Region = North: 6; Region = South: 4");
  });

  it("turns finished tasks into milestones, and leaves what remains of tasks and lags", async () => {
    const source = tables({
      Projects: "Project|Benefit|After\nPlant|100|\nLine|50|Plant SS+4",
      Tasks: `Project|Task|Mode|Duration|Predecessors|Crew|Steel|Cash flow
        Plant|a||1||1|5|-2
        Plant|b|slow|4|a|1|8|
        Plant|b|fast|1||3|8|
        Plant|c||1|a FS+3|1||`,
      Resources: "Resource|Type|Capacity\nCrew|per period|2\nSteel|total|20",
      Settings: "Horizon|7\nDiscount rate|0.1",
    });
    const { portfolio, typed } = await rolled(source, 4);
    expect(typed).toMatchObject({
      "Tasks!D2": 0,
      "Tasks!H2": 0,
      "Tasks!D3": 2,
      "Tasks!G3": 4,
      "Tasks!D4": 2,
      "Tasks!F4": 1,
    });
    expect(typed).toMatchObject({ "Tasks!E5": "a FS+1", "Projects!C3": "Plant SS+1" });
    expect(limitsOf(portfolio).Steel).toEqual([11]);
  });

  it("keeps the discount on a typed NPV that started late, through two rolls", async () => {
    const source = tables({
      Projects: "Project|NPV|Duration|Earliest start\nA|121|3|3\nB|50|5|",
      Settings: "Horizon|5\nDiscount rate|0.1",
    });
    const [once, twice] = [await rolled(source, 4), await rolled(source, 4, 5)];
    expect(once.typed).toMatchObject({ "Projects!G1": "Delay so far", "Projects!G2": 2 });
    expect([once.plan.npv, twice.plan.npv]).toEqual([expect.closeTo(150), expect.closeTo(150)]);
  });

  it("does not earn a synergy again once its projects are done", async () => {
    const source = tables({
      Projects: "Project|NPV|Duration\nA|5|1\nB|6|1\nC|7|2",
      Rules: "Rule|Projects|Value\nsynergy|A, B|100",
      Settings: "Horizon|2\nDiscount rate|0.1",
    });
    expect((await best((await rolled(source, 2)).source)).npv).toBeCloseTo(7);
  });

  it.each(["Cleanup", "Cleanup or Landfill"])(
    "still owes what a finished project requires: %s",
    async (link) => {
      const source = tables({
        Projects: `Project|NPV|Duration|Requires\nMine|100|1|${link}\nCleanup|-30|1|\nLandfill|-40|1|`,
        Settings: "Horizon|3\nDiscount rate|0.1",
      });
      const { notes, source: next } = await rolled(source, 2);
      expect(startsOf(await best(next))).toEqual({ Cleanup: 3 });
      expect(notes).toContainEqual(expect.stringMatching(/mandatory.*Cleanup/));
    },
  );

  it("restores a scenario in which a project that was stopped since is under way", async () => {
    const plain = sheets({
      Plan: "Project|NPV|Capex FY27|Capex FY28|Capex FY29|Max delay\nA|9|5|2||1\nB|5||1|3|0\nBudget||5|5|5",
    });
    const { source, portfolio } = await rolled(plain, 2);
    const scenario = scenarioOf("Carry on", portfolio, await best(source));
    const stopped = after(source, steer({ kind: "out", project: "A" }));
    const { typed, isPlanFinal } = after(stopped.source, { kind: "restore", scenario });
    expect([Object.values(typed), isPlanFinal]).toEqual([["under way"], true]);
  });

  it("speaks afterwards of the years that are left, by their names", async () => {
    const plain = sheets({
      Plan: "Project|NPV|Capex FY27|Capex FY28|Capex FY29|Max delay\nA|9|5|4||0\nB|1|5|||0\nC|1||3||0\nD|1|||1|1\nBudget||5|6|7",
    });
    const { portfolio } = await rolled(plain, 2);
    expect(selectability(portfolio).impossible.get("B").reason).toBe(
      "it cannot start before FY2028, and its latest start is FY2027",
    );
    const limit = conditionsOf(portfolio).find(({ kind }) => kind === "resource");
    expect(limit.remark).toMatchObject({ cell: "D6", message: "Capex is limited to 6 to 7 a period." });
  });

  it("refuses a plan whose past was never approved, and a period outside the plan", async () => {
    const source = tables(QUARTERS);
    const approved = after(source, { kind: "approve", plan: await best(source) });
    const other = await solve(steered(approved.portfolio, [{ kind: "out", project: "A" }]), {
      algorithm: "exact",
    });
    const roll = (plan, to) => () => revise(approved.source, { kind: "roll", plan, to });
    expect(roll(other, 3)).toThrow(/not the approved one, for A/);
    expect(roll(approved.plan, 1)).toThrow(/period 2 or later/);
    expect(roll(approved.plan, 7)).toThrow(/ends with period 6/);
  });
});
