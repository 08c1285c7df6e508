// Opens the built add-in in WebKitGTK, the engine of Safari and so of Excel on a Mac, through its WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { installBridge } from "../host/bridge";
import { SimulatedExcel } from "../host/excel";
import { BUILD, eventually, OFFICE_CDN, OFFICE_PACKAGE } from "./harness";
import { serve } from "./server";

const INSTALL = "`sudo apt-get install webkit2gtk-driver xvfb xauth`";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs in the page. WebDriver can neither answer for the CDN nor lend the page a function, so the site does both. */
function connect() {
  window.errors = [];
  window.addEventListener("error", ({ message }) => window.errors.push(message));
  window.hostBatch = async (body, flags) => (await fetch(`/batch?${flags}`, { method: "POST", body })).text();
}

function serveWith(excel) {
  const requirementSets = { ExcelApi: "1.20", SharedRuntime: "1.1", CustomFunctions: "1.9" };
  return serve(BUILD, async (request, { pathname, search }) => {
    if (pathname === "/batch") return excel.batch(await text(request), Number(search.slice(1)));
    if (pathname.startsWith("/office/")) return readFileSync(pathname.replace("/office/", OFFICE_PACKAGE));
    if (pathname === "/host.js")
      return `(${connect})(); (${installBridge})(${JSON.stringify({ requirementSets, background: 0xffffff })})`;
    if (pathname !== "/taskpane.html") return undefined;
    return readFileSync(BUILD + pathname, "utf8").replace(
      `<script src="${OFFICE_CDN}`,
      '<script src="host.js"></script><script src="office/',
    );
  });
}

export async function openInWebKit(book) {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  await once(driver, "spawn").catch(() =>
    Promise.reject(new Error(`This test needs WebKitGTK: ${INSTALL}.`)),
  );
  const command = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    return response.ok ? value : Promise.reject(new Error(`${path}: ${value.error} ${value.message}`));
  };

  let session, site;
  const evaluate = (run, ...args) =>
    command(`${session}/execute/sync`, { script: `return (${run})(...arguments)`, args });
  const close = async () => {
    if (session) await command(session, undefined, "DELETE").catch(() => undefined);
    if (driver.exitCode === null) process.kill(-driver.pid);
    site?.close();
  };
  const { functions } = JSON.parse(readFileSync(`${BUILD}/functions.json`, "utf8"));
  const deliver = (messages) => evaluate((sent) => void window.hostSend(sent), messages);
  const excel = new SimulatedExcel(book, functions, deliver, "1.20");
  try {
    await eventually(() => driver.exitCode ?? command("/status")).toBeDefined();
    if (driver.exitCode !== null) throw new Error(`WebKitWebDriver did not start: ${INSTALL}.`);
    site = await serveWith(excel);
    session = `/session/${(await command("/session", { capabilities: {} })).sessionId}`;
    await command(`${session}/url`, { url: `${site.origin}/taskpane.html` });
  } catch (error) {
    await close();
    throw error;
  }

  return {
    ...{ excel, site, evaluate, close },
    /** Waits for the button to be enabled. */
    press: (name) =>
      eventually(() =>
        evaluate((name) => {
          const buttons = [...document.querySelectorAll("button:enabled:not([aria-disabled=true])")];
          const button = buttons.find((each) => each.innerText.trim() === name);
          button?.click();
          return Boolean(button);
        }, name),
      ).toBe(true),
    async screenshot(name) {
      mkdirSync("dist/screenshots", { recursive: true });
      writeFileSync(`dist/screenshots/${name}.png`, await command(`${session}/screenshot`), "base64");
    },
  };
}
