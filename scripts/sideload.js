// `npm start` and `npm stop`: load the add-in into desktop Excel from this checkout, and take it out again.
import { spawnSync } from "node:child_process";

const COMMANDS = {
  start:
    'start manifest.xml desktop --app excel --no-debug --dev-server "npm run serve" --dev-server-port 3000',
  stop: "stop manifest.xml desktop",
};

const WITHOUT_EXCEL = {
  start: `Desktop Excel runs only on Windows and Mac, so there is nothing here to load the add-in into. Instead:

  Use Excel on the web
    1. Run \`npm run serve\`, open https://localhost:3000/taskpane.html and trust its certificate.
    2. In a workbook, choose Home > Add-ins > More Settings > Upload My Add-in, and pick manifest.xml.

  Or solve a workbook without Excel
    npx ppss solve YOUR.xlsx

docs/guide/deploying.md has the details.`,
  stop: "Nothing was loaded: desktop Excel runs only on Windows and Mac. Ctrl+C ends `npm run serve`.",
};

const action = process.argv[2];
if (["win32", "darwin"].includes(process.platform)) {
  const { status } = spawnSync(`office-addin-debugging ${COMMANDS[action]}`, {
    shell: true,
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;
} else console.log(WITHOUT_EXCEL[action]);
