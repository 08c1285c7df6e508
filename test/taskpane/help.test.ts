import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { HELP, helpAddress } from "../../src/taskpane/help";

const read = (path) => readFileSync(`dist/addin/${path}`, "utf8");

it.each(Object.keys(HELP))("builds the page and the heading that help on %s leads to", (topic) => {
  const [page, heading] = helpAddress(topic).split("#");
  expect(read(page)).toContain(heading ? ` id="${heading}"` : "<h1");
});

it("builds help pages whose links and pictures are deployed with them", () => {
  const pages = readdirSync("dist/addin/help", { recursive: true }).filter((file) => file.endsWith(".html"));
  const targets = pages.flatMap((file) => {
    const page = `help/${file.replaceAll("\\", "/")}`;
    const links = read(page).matchAll(/<(?:a href|img src)="(?!https?:)([^"#]+)/g);
    return Array.from(links, ([, link]) => posix.join(posix.dirname(page), link));
  });
  expect(targets.length).toBeGreaterThan(pages.length);
  expect(targets.filter((target) => !existsSync(`dist/addin/${target}`))).toEqual([]);
});
