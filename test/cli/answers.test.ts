import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import manifest from "../../package.json";
import { readSource } from "../../src/files/read";
import { readXlsxPart } from "../../src/files/read-xlsx";
import { readKeptPlan } from "../../src/files/kept";
import { fingerprint } from "../../src/report/kept-plan";
import { readPortfolio } from "../../src/tables/read";
import { BEST, capitalRequests } from "../support/capital-requests";
import { ppss } from "../support/cli";

const folder = mkdtempSync(join(tmpdir(), "ppss-answers-"));
afterAll(() => rmSync(folder, { recursive: true }));
const input = join(folder, "plan");
mkdirSync(input);
for (const [name, rows] of Object.entries(capitalRequests()))
  writeFileSync(join(input, `${name}.csv`), rows.map((row) => row.join(",")).join("\n"));

const QUICK = ["--evaluations", "3000", "--workers", "1"];
const [TOGETHER, UNLINKED] = ["requires", "no"].map((choice) => ["--answer", `order.depends-on=${choice}`]);
const planIn = (stdout) => {
  const { npv, projects } = JSON.parse(stdout);
  return { npv: expect.closeTo(npv), ids: projects.map(({ id }) => id).sort() };
};

/** Runs the command as if on a terminal, where these lines are typed. The input stays open unless `ends`. */
function onTerminal(typed, words, { ends = false } = {}) {
  const pretend = "data:text/javascript,process.stdin.isTTY=process.stderr.isTTY=true";
  const child = spawn(process.execPath, ["--import", pretend, manifest.bin.ppss, ...words]);
  let shown = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (shown += text));
  child.stdin[ends ? "end" : "write"](typed);
  return new Promise((resolve) => child.on("close", (code) => resolve({ code, shown })));
}

test.each(["check", "solve", "risk"])(
  "%s exits with 2 while a question is open, and gives its flags",
  async (command) => {
    const { code, stdout, stderr } = await ppss(command, input, "--json");
    expect([code, JSON.parse(stdout).questions]).toMatchObject([
      2,
      [{ cell: "Requests.csv!F5", choices: [{ id: "requires" }, {}, {}] }],
    ]);
    expect(stderr).toMatch(
      /^question: Requests.csv!F5:F12: .*Depends on.*\n .*at any time: +--answer order.depends-on=requires$/m,
    );
  },
);

test("an answer gives the plan, and -o keeps it in a workbook made of text files", async () => {
  const output = join(folder, "out.xlsx");
  const first = await ppss("solve", input, ...TOGETHER, ...QUICK, "--json", "-o", output);
  expect(BEST.together).toEqual(planIn(first.stdout));
  const { summary, guesses } = JSON.parse(first.stdout);
  expect(summary[0]).toContainEqual({
    text: "7 projects",
    cells: { sheet: "Requests.csv", address: "A5:M12" },
  });
  expect(guesses).toMatchObject([{ id: "limit.it", chosen: "yes" }]);
  expect(readXlsxPart(readFileSync(output), "", "PPSS Plan")!.rows.flat()).toContain("Requests!A5:M12");

  const source = await readSource(output);
  expect(source.answers).toEqual({ "order.depends-on": "requires" });

  // Confirming the guess leaves the kept plan current.
  const confirmed = readPortfolio(source, { answers: { "limit.it": "yes" } });
  expect([confirmed.guesses, fingerprint(confirmed.portfolio!, confirmed.run)]).toEqual([
    [],
    (await readKeptPlan(output))!.fingerprint,
  ]);

  const changed = await ppss("solve", output, ...UNLINKED, ...QUICK, "--json");
  expect(BEST.unlinked).toEqual(planIn(changed.stdout));
});

test("check says the problem back, with the flags for each guess and answer", async () => {
  const { code, stdout } = await ppss("check", input, ...TOGETHER);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Choose among 7 projects \[Requests.csv!A5:M12\]/m);
  expect(stdout).toMatch(
    /^guess: .*IT team.*\n +Yes \(assumed\): +--answer limit.it=yes\n.*--answer limit.it=no$/m,
  );
  expect(stdout).toMatch(/^answered: [^]*--answer order.depends-on=no$[^]*1 guess is unconfirmed/m);
});

test.each([
  ["order.depends-on", /Give ID=CHOICE/],
  ["order.depends-on=perhaps", /perhaps/],
  ["limit.ti=no", /^error: .*limit\.ti/m],
])("--answer %s is refused", async (answer, message) => {
  const { code, stderr } = await ppss("check", input, ...TOGETHER, "--answer", answer);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a terminal is asked until it gives a choice, and is told the flag for next time", async () => {
  const { code, shown } = await onTerminal("\n9\n1\n", ["solve", input, ...QUICK]);
  expect([code, shown.match(/Type a number from 1 to 3/g).length]).toEqual([0, 3]);
  expect(shown).toContain(`next time, add: ${TOGETHER.join(" ")}`);
  expect(shown).toMatch(/^NPV 700\b.*\nIt invests .*\n.*1 guess is unconfirmed\.$/m);
  expect(await onTerminal("", ["solve", input], { ends: true })).toMatchObject({
    code: 2,
    shown: expect.stringMatching(/1 open question/),
  });
});

test("a task list's finish has its unit, and standard error gives the file's own", async () => {
  const file = join(folder, "tasks.csv");
  writeFileSync(
    file,
    "ID,Task Name,Duration,Start,Finish,Predecessors\n1,Dig,10 days,2027-03-01,2027-03-12,\n2,Build,40 days,2027-04-19,2027-06-11,1",
  );
  const { stdout, stderr } = await ppss("solve", file, ...QUICK);
  expect(stdout).toContain("finished after 50 working days");
  expect(stderr).toMatch(/tasks.csv!E3: .* to 7 May 2027\. .* to 11 Jun 2027\. The likely cause: /);
});
