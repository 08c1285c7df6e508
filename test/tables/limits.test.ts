import { expect, test } from "vitest";
import { LIMITS } from "../../src/tables/grid/limits";
import { sourceOf, type TableRows } from "../../src/tables/grid/source";
import { readingOf, rows } from "../support/reading";

const many = <Row>(count: number, row: (j: number) => Row) => Array.from({ length: count }, (_, j) => row(j));
const reading = (tables: TableRows) => readingOf(sourceOf(tables));
const chain = (count: number, first: string) => ({
  Settings: rows("Setting|Value\nHorizon|10"),
  Tasks: [
    ["Task", "Duration", "Predecessors"],
    ...many(count, (j) => [`T${j}`, 0, j === 0 ? first : `T${j - 1}`]),
  ],
});

test("a long chain of links overflows nothing, nor does a long circle", () => {
  expect(reading(chain(20_000, "")).sound.projects[0].tasks).toHaveLength(20_000);
  expect(reading(chain(20_000, "T19999")).errors).toEqual([
    expect.stringMatching(/loop: T0 after T19999 .* 19989 more/),
  ]);
});

test("past a limit, the input is refused", () => {
  const projects = (count: number) => [["Project"], ...many(count, (j) => [`P${j}`])];
  const horizon = (periods: number) => rows(`Setting|Value\nHorizon|${periods}`);
  const refused = [
    { Projects: projects(2 * LIMITS.projects + 1) },
    { Projects: projects(1), Settings: horizon(LIMITS.periods + 1) },
    { Projects: projects(LIMITS.workPeriods / LIMITS.periods + 1), Settings: horizon(LIMITS.periods) },
    { Projects: rows("Project|Duration\nA|99999999"), Settings: horizon(1) },
    { Projects: rows("Project\nA"), Profiles: rows("Project|Item|Year 99999\nA|Cash flow|1") },
    { Projects: rows("Project|NPV\nA|2e18") },
    {
      Tasks: [
        ["Task", "Duration", "Predecessors"],
        ...many(201, (j) => [j, 1, "0,".repeat(LIMITS.links / 200)]),
      ],
    },
    { Tasks: [["Task", "Duration"], ...many(2 * LIMITS.tasks + 1, () => ["a", 1])] },
    ...Object.entries({
      Resources: [LIMITS.resources, "Resource", "Capacity"],
      People: [LIMITS.people, "Person", "Skill"],
      Rules: [LIMITS.rules, "Rule", "Projects"],
    }).map(([table, [most, ...header]]) => ({
      Projects: projects(1),
      [table]: [header, ...many(Number(most) + 1, (j) => [`x${j}`, 1])],
    })),
  ];
  for (const tables of refused) expect(reading(tables).errors).toEqual([expect.stringMatching(/limit/)]);
});

test("a flood of problems is cut short", () => {
  const { errors } = reading({
    Projects: [["Project", "Requires"], ...many(1000, (j) => [`P${j}`, `Q${j}`])],
  });
  expect(errors).toHaveLength(201);
  expect(errors.at(-1)).toMatch(/800 more errors/);
});
