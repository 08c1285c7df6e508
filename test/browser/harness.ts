// Opens the built add-in in Chromium, with Microsoft's office.js, on a simulated workbook.
import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { installBridge } from "../host/bridge";
import { SimulatedExcel } from "../host/excel";
import { WEB_HOST, webHostPage } from "../host/web";
import { Workbook } from "../host/workbook";
import { launchChromium } from "./chromium";
import { serve } from "./server";

export const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
export const BUILD = "dist/addin";
export const OFFICE_PACKAGE = "node_modules/@microsoft/office-js/dist/";
const DEPLOYED = "https://addin.test";
const PATIENCE = 60_000;
const FUNCTION_SHEET = "Formulas";

/** `expect.poll`, patient enough for a solve on a busy machine. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE, interval: 50 });

/** The page, with all that a frame can do done in that frame, so that a test reads the same on either platform. */
const actingOn = (frame, page) =>
  new Proxy(page, {
    get(_, name) {
      const owner = name in frame ? frame : page;
      return typeof owner[name] === "function" ? owner[name].bind(owner) : owner[name];
    },
  });

class AddIn {
  /** Every address that the page or its workers asked for. */
  requests = [];
  errors = [];

  async open(
    browser,
    origin,
    book,
    {
      platform = "windows",
      excelApi = "1.20",
      dark = false,
      contrast = false,
      width = 320,
      height = 720,
      prepare,
    },
  ) {
    const context = await browser.newContext({
      viewport: { width, height },
      locale: "en-GB",
      reducedMotion: "reduce",
      forcedColors: contrast ? "active" : "none",
      colorScheme: contrast ? "dark" : "light",
    });
    context.setDefaultTimeout(PATIENCE);
    const page = await context.newPage();
    const { functions } = JSON.parse(readFileSync(`${BUILD}/functions.json`, "utf8"));
    const deliver = (messages) =>
      page
        .evaluate((sent) => void window.hostSend(sent), messages)
        .catch((error) => this.closed || this.errors.push(error.message));
    Object.assign(this, {
      book,
      page,
      origin,
      excel: new SimulatedExcel(book, functions, deliver, excelApi),
    });

    page.on("pageerror", (error) => this.errors.push(error.message));
    context.on("request", (request) => request.url() === `${WEB_HOST}/` || this.requests.push(request.url()));
    // The CDN's address is answered from the package, and no request leaves this machine.
    await context.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => {
        const url = route.request().url();
        return url.startsWith(OFFICE_CDN)
          ? route.fulfill({ path: url.replace(OFFICE_CDN, OFFICE_PACKAGE) })
          : route.abort();
      },
    );
    await page.exposeFunction("hostBatch", (request, flags) => this.excel.batch(request, flags));
    const requirementSets = { ExcelApi: excelApi, SharedRuntime: "1.1", CustomFunctions: "1.9" };
    if (platform === "web") await this.routeWeb(context, requirementSets);
    else await page.addInitScript(installBridge, { requirementSets, background: dark ? 0x262626 : 0xffffff });
    await prepare?.(this);
    await page.goto(platform === "web" ? WEB_HOST : `${origin}/taskpane.html`);
    if (platform === "web") this.page = actingOn(page.frames()[1], page);
  }

  /** Excel's page may not frame this machine's own address, so the site answers under the name of a deployed one. */
  async routeWeb(context, requirementSets) {
    const local = this.origin;
    this.origin = DEPLOYED;
    const body = webHostPage(`${DEPLOYED}/taskpane.html`, requirementSets);
    await context.route(`${WEB_HOST}/`, (route) => route.fulfill({ contentType: "text/html", body }));
    await context.route(`${DEPLOYED}/**`, async (route) => {
      const file = await fetch(route.request().url().replace(DEPLOYED, local));
      const [headers, body] = [Object.fromEntries(file.headers), Buffer.from(await file.arrayBuffer())];
      await route.fulfill({ status: file.status, headers, body });
    });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  tab(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  /** Waits until the pane shows the text. */
  sees(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Presses Solve and waits until the pane is at rest again. */
  async solve() {
    await this.button("Solve").click();
    await this.atRest();
  }

  atRest() {
    return this.page.locator('[data-busy="false"]').waitFor();
  }

  edit(reference, value) {
    return this.excel.edit(reference, value);
  }

  /** Enters `=PPSS.name(...args)` on a sheet of its own, and gives the cell once it has a result. */
  async call(name, ...args) {
    if (!this.book.sheetNames.includes(FUNCTION_SHEET)) this.book.Worksheets.Add(FUNCTION_SHEET);
    const cell = await this.excel.enter(
      `${FUNCTION_SHEET}!A${1 + 3000 * this.excel.cells.length}`,
      name,
      ...args,
    );
    await eventually(() => cell.value).toBeDefined();
    return cell;
  }

  /** Saves `dist/screenshots/NAME.png`, in a window as tall as the tab that is shown. */
  async screenshot(name) {
    const { page } = this;
    const size = page.viewportSize();
    const below = await page.evaluate(() =>
      Math.max(
        0,
        ...[...document.querySelectorAll("[role=tabpanel]")].map(
          (tab) => tab.scrollHeight - tab.clientHeight,
        ),
      ),
    );
    await page.setViewportSize({ ...size, height: size.height + below });
    await page.screenshot({ path: `dist/screenshots/${name}.png`, animations: "disabled" });
    await page.setViewportSize(size);
  }

  async close() {
    this.closed = true;
    await this.page?.context().close();
  }
}

/**
 * Call once in a test file. It gives `open(workbook, options)`, which takes a `Workbook` or its sheets' rows.
 * Opening a workbook that is open closes it first. A test fails on an uncaught error or an unknown request.
 */
export function useAddIn() {
  let browser, site;
  const opened = [];
  beforeAll(async () => {
    [browser, site] = [await launchChromium(), await serve(BUILD)];
  });
  afterEach(async ({ task }) => {
    const addIns = opened.splice(0);
    if (task.result?.state === "fail")
      console.error("The pane showed:", await addIns.at(-1)?.page.locator("main, footer").allInnerTexts());
    for (const addIn of addIns) await addIn.close();
    expect(addIns.flatMap(({ errors, excel }) => [...errors, ...excel.surprises])).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    site?.close();
  });
  return async (workbook, options = {}) => {
    const book = workbook instanceof Workbook ? workbook : new Workbook(workbook);
    await opened.findLast((addIn) => addIn.book === book)?.close();
    const addIn = new AddIn();
    opened.push(addIn);
    await addIn.open(browser, site.origin, book, options);
    return addIn;
  };
}
