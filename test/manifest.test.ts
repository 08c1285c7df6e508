import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";

const manifest = readFileSync("manifest.xml", "utf8");
const all = (pattern, text = manifest) => [...text.matchAll(pattern)].map(([, found]) => found);
const addresses = (text) => all(/DefaultValue="(http[^"]*)"/g, text);
const run = (...args) => spawnSync(process.execPath, args, { encoding: "utf8" });

describe("the manifest", () => {
  it("names only files that the build makes, and icons of the sizes stated", () => {
    expect(addresses(manifest).length).toBeGreaterThan(5);
    for (const address of addresses(manifest)) {
      const file = readFileSync(address.replace("https://localhost:3000", "dist/addin"));
      const size = /icon-(\d+)\.png$/.exec(address)?.[1];
      if (size) expect([file.readUInt32BE(16), file.readUInt32BE(20)]).toEqual([+size, +size]);
    }
  });

  it("gives a page of the manual for support, where the schema has it", () => {
    expect(manifest).toMatch(/<HighResolutionIconUrl [^>]*>\s*<SupportUrl [^>]*\/help\/[^>]*>\s*<Hosts>/);
  });

  it("defines exactly the resources that it uses", () => {
    expect(new Set(all(/resid="([^"]+)"/g))).toEqual(new Set(all(/<bt:\w+ id="([^"]+)"/g)));
  });

  it("gives the runtime, the commands, the functions and the pane one page", () => {
    const pages = all(/<(?:Runtime|FunctionFile|(?:Page|Action [^>]*)>\s*<SourceLocation) resid="([^"]+)"/g);
    expect(pages).toEqual(Array(4).fill("Page.Url"));
    expect(manifest).toMatch(/<Host xsi:type="Workbook">\s*<Runtimes>\s*<Runtime [^>]*lifetime="long"/);
    expect(manifest).toContain('id="Functions.Namespace" DefaultValue="PPSS"');
  });

  it("comes with help for every function and argument", () => {
    const { functions } = JSON.parse(readFileSync("dist/addin/functions.json", "utf8"));
    expect(functions.map(({ name }) => name)).toEqual(expect.arrayContaining(["SOLVE", "NPV"]));
    expect(
      functions.flatMap((each) => [each, ...each.parameters]).filter(({ description }) => !description),
    ).toEqual([]);
  });
});

describe("the site", () => {
  it("has a manifest that points at its own files under the address given", () => {
    expect(run("scripts/site.js", "https://addins.example.com/r&d/ppss").status).toBe(0);
    const files = addresses(readFileSync("dist/site/manifest.xml", "utf8")).map((address) =>
      address.replace("https://addins.example.com/r&amp;d/ppss/", "dist/site/"),
    );
    expect(files.filter((file) => existsSync(file))).toHaveLength(addresses(manifest).length);
  });

  it.each([
    "http://addins.example.com",
    "addins.example.com",
    "https://addins.example.com/?a=1",
    "https://addins.example.com/taskpane.html",
    "",
  ])("is refused for the address '%s'", (address) => {
    expect(run("scripts/site.js", address)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("HTTPS"),
    });
  });
});

it("says what to do instead of `npm start` on Linux", () => {
  const asLinux = 'data:text/javascript,Object.defineProperty(process, "platform", { value: "linux" })';
  expect(run("--import", asLinux, "scripts/sideload.js", "start").stdout).toContain("Upload My Add-in");
});
