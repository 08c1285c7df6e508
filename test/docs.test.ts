import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { expect, it } from "vitest";
import { otherNamesPage, PAGE } from "../scripts/other-names";
import { FIELDS } from "../src/tables/vocabulary/fields";
import { DISPLAY_SETTINGS, SETTINGS } from "../src/tables/vocabulary/settings";
import { HELP } from "../src/taskpane/help";

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((file) => `${folder}/${file.replaceAll("\\", "/")}`)
    .filter((file) => pattern.test(file));
const captured = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found);

const marked = new Marked(gfmHeadingId());
const pages = new Map(
  ["README.md", ...filesIn("docs", /\.md$/)].map((page) => [page, marked.parse(readFileSync(page, "utf8"))]),
);

function resolves(target) {
  const [file, heading] = target.split("#");
  return heading ? pages.get(file)?.includes(` id="${heading}"`) : existsSync(file);
}

const links = [...pages].flatMap(([page, html]) =>
  captured(html, /<(?:a href|img src)="(?!https?:)([^"]+)"/g).map((link) => ({
    page,
    target: link.startsWith("#") ? page + link : posix.join(posix.dirname(page), link),
  })),
);

it("has a file and a heading for every link in the manual", () => {
  expect(links.length).toBeGreaterThan(pages.size);
  expect(links.filter(({ target }) => !resolves(target))).toEqual([]);
});

it("links to every page and picture from another page", () => {
  const linked = links.map(({ page, target }) => [page, target.split("#")[0]]);
  const isLinked = (file) => linked.some(([from, to]) => to === file && from !== file);
  expect(filesIn("docs", /\.(md|png)$/).filter((file) => !isLinked(file))).toEqual([]);
});

it("has every page that the pane, the manifest and the code name", () => {
  const code = ["src", "scripts", "bench"].flatMap((folder) => filesIn(folder, /\.(tsx?|js)$/));
  const named = [
    ...Object.values(HELP).map((page) => `docs/${page}`),
    ...captured(readFileSync("manifest.xml", "utf8"), /\/help\/(.+)\.html/g).map((page) => `docs/${page}.md`),
    ...code.flatMap((file) => captured(readFileSync(file, "utf8"), /\b(docs\/[\w/-]+\.md)/g)),
  ];
  expect(named.filter((target) => !resolves(target))).toEqual([]);
});

it("lists the reader's other names as `npm run other-names` would", () => {
  expect(readFileSync(PAGE, "utf8").replaceAll("\r\n", "\n")).toBe(otherNamesPage());
});

it("explains every column and setting that the reader knows", () => {
  const tables = ["workbook", "task-lists"].map((page) => pages.get(`docs/reference/${page}.md`)).join();
  const columns = Object.values(FIELDS).flatMap(Object.keys);
  const names = [...columns, ...Object.keys({ ...SETTINGS, ...DISPLAY_SETTINGS })];
  const explained = captured(tables, /<tr>\s*<t[dh]>(.*?)<\/t[dh]>/g).flatMap((cell) => cell.split(", "));
  expect(names.filter((name) => !explained.includes(name.replace(/ (low|high)$/, "")))).toEqual([]);
});
