// What scheduling programs export beside, or in place of, the plain columns.
import { describe, expect, test } from "vitest";
import type { Portfolio } from "../../src/model/portfolio";
import { loose, read, saying, workbook } from "../support/reading";

/** Each task as `ID:duration`, then its links and its use of each resource. */
const tasksOf = ({ projects }: Portfolio) =>
  projects[0].tasks.map(({ id, predecessors, modes: [{ duration, demands }] }) =>
    [
      `${id}:${duration}`,
      ...predecessors.map(({ from, kind, lag }) => `${from}${kind}+${lag}`),
      ...demands.map((demand) => `x${(demand as { amount: number }).amount}`),
    ].join(" "),
  );

describe("Primavera's sheets", () => {
  const TASK = `task_code|wbs_id|task_name|target_drtn_hr_cnt|pred_list|resource_list
    Activity ID|WBS Code|Activity Name|Original Duration(d)|(*)Predecessors|(*)Resources
    A1|D.1|Dig|3||Crew
    A2|D.1.1|Pour|4|A1|Crew`;
  const TASKPRED = `pred_task_id|task_id|pred_type|lag_hr_cnt|delete_record_flag
    Predecessor|Successor|Relationship Type|Lag(h)|Delete This Row
    A1|A2|SS|16
    A2|A1|FS|0|d`;
  const TASKRSRC =
    "rsrc_id|task_id|target_qty\nResource ID|Activity ID|Budgeted Units(h)\nCRW|A1|48\nCRW|A2|32";
  const RSRC = "Resource ID|Resource Name|(*)Resource Type\nCRW|Crew|Labor";

  test("give the links and the use of resources", () => {
    const Limits = "Resource|Capacity\nCrew|3";
    expect(tasksOf(workbook({ TASK, TASKPRED, TASKRSRC, RSRC, Limits }).sound)).toEqual([
      "A1:3 x2",
      "A2:4 A1SS+2 x1",
    ]);
  });

  test.each([
    ["Max Units/Time", "24h/d", 1],
    ["Max Units/Time", "24/d", 1],
    ["Max Units/Time", "3d/d", 1],
    ["Max Units/Time(h/d)", "24", 8],
  ])("%s of %s is three people", (header, typed, cellScale) => {
    const [crew] = workbook({ TASK, TASKRSRC, RSRC: RSRC.replace("Type", `Type|${header}`) + `|${typed}` })
      .sound.resources;
    expect([crew.capacity[0], crew.cellScales?.[0] ?? 1]).toEqual([3, cellScale]);
  });

  test("say what is missing", () => {
    expect(workbook({ TASK, TASKRSRC, RSRC }).warnings).toEqual(
      expect.arrayContaining([
        saying(/E2: .*kinds and lags/),
        saying(/A2: No resource has a limit.* for Crew/),
      ]),
    );
    expect(workbook({ TASK, TASKPRED: `${TASKPRED}\nA9|A2` }).errors).toEqual([
      saying(/A5: "A9" is not a task/),
    ]);
    expect(workbook({ TASK, TASKPRED: `${TASKPRED}\nA2|A1` }).errors).toEqual([saying(/A5: .*form a loop/)]);
    expect(workbook({ TASK: "Activity ID|Activity Name|Start\nA1|Dig|2027-01-04" }).errors).toEqual([
      saying(/A1: .*no column headed Duration/),
    ]);
  });

  test.each([
    ["Original Duration(h)|Predecessor Details\nA1|24\nA2|32|A1: FS 16"],
    ["Original Duration|Predecessors|Successor Details\nA1|24h||A2: FS 16\nA2|32h|A1"],
  ])("%#: a lag is in the unit of the durations", (text) =>
    expect(tasksOf(loose(`Activity ID|${text}`).sound)).toEqual(["A1:3", "A2:4 A1FS+2"]),
  );

  test("bands and activities that only span others are no work", () => {
    const { sound } = loose(`Activity ID|Activity Name|Original Duration|Predecessor Details|Activity Type
      Depot||9d
      A1|Dig|3d||Task Dependent
      A2|Supervise|30d|A1: SS|Level of Effort`);
    expect(tasksOf(sound)).toEqual(["A1:3"]);
  });
});

describe("Microsoft Project's sheets", () => {
  const Task_Table = "ID|Name|Duration|Predecessors\n1|Dig|3 days\n2|Pour|4 days|1";
  const Resource_Table = "ID|Name|Initials|Max Units\n0|||100%\n1|Crew|C|300%";
  const Assignment_Table = "Task Name|Resource Name|Work|Units\nDig|Crew|48 hrs|200%\nPour|Crew|16 hrs";

  test("give the use of resources", () =>
    expect(tasksOf(workbook({ Task_Table, Resource_Table, Assignment_Table }).sound)).toEqual([
      "1:3 x2",
      "2:4 1FS+0 x0.5",
    ]));

  test("refuse a task name that is not unique", () =>
    expect(
      workbook({ Task_Table: `${Task_Table}\n3|Dig|1 day`, Resource_Table, Assignment_Table }).errors,
    ).toEqual([saying(/A2: Several rows are called "Dig"/)]));

  test.each([
    ["Resource Initials", "C", 1],
    ["Assigned To|Allocation %", "Crew|50", 0.5],
    ["Resource|Qty", "Crew|2", 2],
    ["Resources", "2 x Crew", 2],
  ])("%s names resources", (header, typed, amount) => {
    const tasks = `ID|Task Name|Duration|${header}\n1|Dig|3 days|${typed}`;
    expect(tasksOf(workbook({ tasks, Resource_Table }).sound)).toEqual([`1:3 x${amount}`]);
  });

  test("people who are no resource stay the user's own column", () =>
    expect(
      tasksOf(workbook({ tasks: "Task|Duration|Assigned To\na|1|Finance", Resource_Table }).sound),
    ).toEqual(["a:1"]));
});

describe("task lists", () => {
  test.each([
    "ID|Task Name|Duration|Predecessors|Successor Details\n1|a|2 wks\n2|b|1 wk|1SS+2 days",
    "ID|Task|Duration (days)|Predecessor|Type|Lag\n1|a|10\n2|b|5|1|SS|2",
    "ID|Task|Duration|Unit|Blocked by\n1|a|2|weeks\n2|b|5|days|1SS+2",
    "ID|Project|Name|Scheduled_Duration|Predecessors\n1|P|a|~10d\n2|P|b|e7d|1SS+48 ehrs",
    "ID|Unique_ID|Name|Duration|Unique_ID_Predecessors\n2|1|a|10d\n1|2|b|5d|1SS+20e%",
    "Task Name|Duration|Predecessors\nWhole|12d\n'   a|10d\n'   b|5d|1SS+2d",
  ])("%#: one schedule, however it is typed", (text) =>
    expect(tasksOf(loose(text).sound)).toEqual(["1:10", "2:5 1SS+2"]),
  );

  test("IDs written as 1.0 answer to 1", () =>
    expect(tasksOf(loose("Task|Duration|Predecessors\n'1.0|1\n'2.0|1\n'3.0|1|1, 2").sound)[2]).toBe(
      "3.0:1 1.0FS+0 2.0FS+0",
    ));

  test.each(["Predecessor 1|Predecessor 2\n1|1\n2|1\n3|1|1|2", "Predecessors\n1|1\n2|1\n3|1|1.2"])(
    "%#: both links are read",
    (text) => expect(tasksOf(loose(`Task|Duration|${text}`).sound)[2]).toBe("3:1 1FS+0 2FS+0"),
  );

  test.each([
    ["Blocked by", "Legal sign-off"],
    ["Predecessors|Lag", "|yes"],
    ["Predecessors|Predecessor details", "|needs the permit"],
    ["Unit", "Y"],
    ["Activity type", "Level of effort"],
    ["Backup resource", "Crew"],
  ])("a column %s of the user's own changes nothing", (header, typed) =>
    expect(
      tasksOf(
        read({ Tasks: `Task|Duration|${header}\na|2|${typed}`, Resources: "Resource|Capacity\nCrew|1" })
          .sound,
      ),
    ).toEqual(["a:2"]),
  );

  test.each([
    "Holiday|From|To\nNew year|2027-01-01|2027-01-02",
    "Task|Resource|Work\na|Crew|16",
    "Driver|NPV impact\nPrice|12",
    "Predecessor|Successor\nDepot|Fleet",
  ])("%#: nor does a sheet of theirs", (Notes) =>
    expect(
      tasksOf(workbook({ List: "Task|Duration\na|2", Limits: "Resource|Capacity\nCrew|1", Notes }).sound),
    ).toEqual(["a:2"]),
  );

  test("a lag in days leaves a typed Horizon in weeks", () => {
    const Tasks = "Task|Duration|Predecessors\na|2 weeks\nb|3 weeks|a FS+5 days";
    expect(tasksOf(read({ Tasks, Settings: "Horizon|12" }).sound)).toEqual(["a:2", "b:3 aFS+1"]);
  });

  test("IDs with points are an outline, unless the tasks say their project", () => {
    const rows = ["1|7", "1.1|3", "1.2|4|1.1", "2|1|1"];
    expect(tasksOf(loose(["Task|Duration|Predecessors", ...rows].join("\n")).sound)).toHaveLength(3);
    const Tasks = ["Project|Task|Duration|Predecessors", ...rows.map((row) => `P|${row}`)].join("\n");
    expect(tasksOf(read({ Tasks }).sound)).toHaveLength(4);
    expect(tasksOf(loose("Task|Duration|Predecessors\n1|4\n1.1|2|1\n1.2|3|1").sound)).toHaveLength(3);
  });

  test.each([
    ["Predecessors\n1|Ground|7\n2|Dig|3\n3|Pour|4|2", /B2: "Ground" .*summary row/],
    ["Predecessors|Lag\n1|Dig|3\n2|Pour|4|1|2", /E1: "Lag" is read as Lag/],
    ["Unit\n1|Dig|3|weeks", /D1: "Unit" is read as the unit of each Duration/],
    ["Predecessors|Start\n1|Dig|3||2027-01-18", /E1: Tasks' own dates are not used/],
  ])("%#: what is guessed or not applied is said", (text, message) =>
    expect(loose(`ID|Task Name|Duration|${text}`).warnings).toContainEqual(saying(message)),
  );

  test.each([
    ["C:\\Plans\\Site.mpp\\12", /in another file/],
    ["2,...", /cut this list short/],
    ["1", /3 lies under the summary row 1/],
  ])("the link %s is explained", (link, message) =>
    expect(
      loose(`ID|Task Name|Duration|Outline Level|Predecessors\n1|a|2|1\n2|b|1|2\n3|c|1|2|${link}`).errors,
    ).toEqual([saying(message)]),
  );

  test("a total budget is used by the tasks' one cost", () => {
    const Tasks = "Task|Duration|Cost\na|2|7";
    expect(tasksOf(read({ Tasks, Resources: "Resource|Type|Capacity\nBudget|total|9" }).sound)).toEqual([
      "a:2 x7",
    ]);
    expect(read({ Tasks, Resources: "Resource|Capacity\nBudget|9" }).asked).toEqual([
      saying(/C1: .*whole task, or for each period/),
    ]);
  });
});
