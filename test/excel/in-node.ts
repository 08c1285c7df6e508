// Runs excel/ and functions/ in Node, with Microsoft's office.js, on a simulated workbook. With no pane and no workers,
// a test starts in a fraction of the time that it takes in a browser.
import { readFileSync } from "node:fs";
import { createContext, Script } from "node:vm";
import { afterEach, expect, vi } from "vitest";
import { installBridge } from "../host/bridge";
import { SimulatedExcel } from "../host/excel";
import { Workbook } from "../host/workbook";

const LIBRARY = "node_modules/@microsoft/office-js/dist/";
const BASE = "https://office.test/";
const GLOBALS = ["Office", "OfficeExtension", "Excel", "CustomFunctions"];
const compiled = new Map();

vi.mock("../../src/workers/web", async () => {
  const { solve } = await import("../../src/solver/solve");
  return { createWebSolver: () => ({ solve }) };
});

/** As little of a page as office.js will load in. */
function loadOffice(hostBatch, requirementSets) {
  const scripts = [{ src: `${BASE}office.js` }];
  const run = ({ src }) => {
    const file = src.replace(BASE, LIBRARY);
    if (!compiled.has(file)) compiled.set(file, new Script(readFileSync(file, "utf8")));
    compiled.get(file).runInContext(window);
  };
  const head = { appendChild: (script) => setTimeout(() => (run(script), script.onload())) };
  const window = createContext({
    ...{ console, setTimeout, clearTimeout, setInterval, clearInterval, performance, hostBatch },
    name: "",
    history: {},
    navigator: { userAgent: "" },
    location: { href: BASE, search: "", hash: "", protocol: "https:" },
    addEventListener() {},
    document: {
      readyState: "complete",
      addEventListener() {},
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: (tag) => (tag === "head" ? [head] : scripts),
    },
  });
  new Script(
    `var window = this, self = this, top = this, parent = this; (${installBridge})(${JSON.stringify({ requirementSets, background: 0xffffff })})`,
  ).runInContext(window);
  run(scripts[0]);
  return window;
}

async function loadAddIn() {
  vi.resetModules();
  const modules = await Promise.all([
    import("../../src/excel/commands"),
    import("../../src/excel/conditions"),
    import("../../src/excel/notices"),
    import("../../src/excel/session"),
    import("../../src/excel/stale"),
  ]);
  return Object.assign({}, ...modules);
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 10 });

/** Gives `open(workbook, {excelApi})`, as the browser tests have. The test file must be in `ISOLATED`. */
export function useExcel() {
  let current;
  const close = async () => {
    await current?.settled();
    expect(current?.excel.surprises ?? []).toEqual([]);
    current = undefined;
  };
  afterEach(close);

  return async (workbook, { excelApi = "1.9" } = {}) => {
    await close();
    const book = workbook instanceof Workbook ? workbook : new Workbook(workbook);
    const { functions } = JSON.parse(readFileSync("dist/addin/functions.json", "utf8"));
    const excel = new SimulatedExcel(book, functions, (messages) => window.hostSend(messages), excelApi);
    const sets = { ExcelApi: excelApi, SharedRuntime: "1.1", CustomFunctions: "1.9" };
    const window = loadOffice((request, flags) => excel.batch(request, flags), sets);
    await window.Office.onReady();
    for (const name of GLOBALS) vi.stubGlobal(name, window[name]);
    const { session, notices, makePlan, writePlan, ...rest } = await loadAddIn();
    rest.markStaleSheets();
    rest.noteConditions();
    await session.refresh().catch(() => undefined);

    return (current = {
      ...{ book, excel, session },
      notice: (id) => notices.get().all.find((each) => each.id === id),
      /** What the pane's button does. */
      async solve() {
        const input = await session.refresh();
        await writePlan(input, await makePlan(input, {}));
      },
      /** Enters a formula on the sheet Formulas, and gives its cell once it has a result. */
      async call(name, ...args) {
        const exported = await import("../../src/functions/functions");
        const { id } = functions.find((each) => each.name === name);
        const key = Object.keys(exported).find((each) => each.toUpperCase() === id);
        if (!excel.cells.some(({ metadata }) => metadata.id === id))
          window.CustomFunctions.associate(id, exported[key]);
        if (!book.sheetNames.includes("Formulas")) book.Worksheets.Add("Formulas");
        const cell = await excel.enter(`Formulas!A${1 + 1000 * excel.cells.length}`, name, ...args);
        await eventually(() => cell.value).toBeDefined();
        return cell;
      },
      /** Waits until the add-in has done all that the last edit or write set off. */
      async settled() {
        for (let heard = -1; heard < excel.batches.length; await new Promise((done) => setTimeout(done, 170)))
          heard = excel.batches.length;
      },
    });
  };
}
