// A work budget gives the same plan in every JavaScript engine. The page posts its results, so Firefox needs no driver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { generate } from "../../bench/families";
import configurations from "../../webpack.config.js";
import { portfolioOf } from "../support/portfolio";
import { launchChromium } from "./chromium";
import { resultsOf } from "./engines-results";
import { serve } from "./server";

const { FIREFOX, PATH = "" } = process.env;
const firefox =
  FIREFOX ??
  PATH.split(delimiter)
    .flatMap((folder) => ["firefox-esr", "firefox"].map((command) => join(folder, command)))
    .find((path) => existsSync(path));

/** With monthly discounting, so that every figure hangs on a fractional power. */
function drawn(family, size) {
  const portfolio = portfolioOf(generate(family, { sizes: [size], seed: 1 })[0].tables);
  return { ...portfolio, discounting: { rate: 0.09, periodsPerYear: 12, convention: "mid" } };
}

const folder = mkdtempSync(join(tmpdir(), "ppss-engines-"));
let cases, expected;

beforeAll(async () => {
  const [blocks, tasks] = [drawn("capital", 60), drawn("tasks", 8)];
  const all = [
    { name: "blocks", portfolio: blocks, evaluations: 30_000 },
    { name: "tasks", portfolio: tasks, evaluations: 300 },
    ...["sa", "saica", "bco"].map((name) => ({ name, portfolio: tasks, algorithm: name, evaluations: 100 })),
  ];
  cases = JSON.stringify(all);
  const [, { resolve, module, target, plugins }] = await configurations({});
  await promisify(webpack)({
    ...{ resolve, module, target, mode: "none", entry: "./test/browser/engines-page.ts" },
    plugins: plugins.filter((plugin) => plugin instanceof webpack.IgnorePlugin),
    output: { path: folder },
  });
  writeFileSync(
    join(folder, "index.html"),
    '<!doctype html><meta charset="utf-8"><script src="main.js"></script>',
  );
  expected = await resultsOf(JSON.parse(cases));
  // A proven plan would be the same by any route.
  expect(Object.values(expected).map(({ status }) => status)).toEqual(all.map(() => "feasible"));
});
afterAll(() => rmSync(folder, { recursive: true, maxRetries: 5 }));

/** `open` starts a browser on an address, and gives the way to close it. */
async function resultsIn(open) {
  let post;
  const posted = new Promise((resolve) => (post = resolve));
  const server = await serve(folder, async (request, { pathname }) => {
    if (pathname === "/results") post(JSON.parse(await text(request)));
    return pathname === "/cases" ? cases : undefined;
  });
  const close = await open(`${server.origin}/index.html`);
  onTestFinished(async () => {
    await close();
    server.close();
  });
  return posted;
}

test("Chromium finds the plans that Node does", async () => {
  const results = await resultsIn(async (address) => {
    const browser = await launchChromium();
    await (await browser.newPage()).goto(address);
    return () => browser.close();
  });
  expect(results).toEqual(expected);
});

test.skipIf(!firefox)("Firefox finds the plans that Node does", async () => {
  const results = await resultsIn((address) => {
    const profile = mkdtempSync(join(folder, "profile-"));
    // It has no business with any other machine.
    writeFileSync(join(profile, "user.js"), 'user_pref("network.dns.disabled", true);');
    const browser = spawn(firefox, ["--headless", "--no-remote", "--profile", profile, address], {
      stdio: "ignore",
      env: { ...process.env, HOME: profile },
    });
    const ended = once(browser, "exit");
    return () => (browser.kill(), ended);
  });
  expect(results).toEqual(expected);
});
