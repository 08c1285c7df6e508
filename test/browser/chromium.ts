import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const INSTALLED = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

export function launchChromium() {
  const { CHROMIUM, PATH = "" } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => COMMANDS.map((command) => join(folder, command)));
  const candidates = CHROMIUM ? [CHROMIUM] : [...onPath, ...INSTALLED, chromium.executablePath()];
  const executablePath = candidates.find((path) => existsSync(path));
  if (!executablePath)
    throw new Error(
      `The browser tests need Chromium, and there is none ${CHROMIUM ? `at ${CHROMIUM}` : "on PATH"}. Install it ` +
        "(`sudo apt-get install chromium` or `npx playwright-core install chromium`), or set CHROMIUM to its path.",
    );
  return chromium.launch({ executablePath, args: ["--disable-gpu"] });
}
