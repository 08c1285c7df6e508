// `npm run site -- https://HOST/FOLDER`: the built add-in, with a manifest for that address, in dist/site.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";

const DEVELOPMENT_ADDRESS = "https://localhost:3000/";
const here = (path) => new URL(`../${path}`, import.meta.url);

const [given = "", ...extra] = process.argv.slice(2);
const url = URL.canParse(given) ? new URL(given) : undefined;
if (
  url?.protocol !== "https:" ||
  url.search ||
  url.hash ||
  url.username ||
  url.password ||
  /\.(?:html?|xml)$/i.test(url.pathname) ||
  extra.length > 0
) {
  console.error(
    "Give the HTTPS address of the folder that will hold the site, with no file name, query or password:\n" +
      "  npm run site -- https://addins.example.com/ppss",
  );
  process.exit(2);
}

const address = url.origin + url.pathname.replace(/\/*$/, "/");
const manifest = readFileSync(here("manifest.xml"), "utf8");
rmSync(here("dist/site"), { recursive: true, force: true });
cpSync(here("dist/addin"), here("dist/site"), { recursive: true });
writeFileSync(
  here("dist/site/manifest.xml"),
  manifest.replaceAll(DEVELOPMENT_ADDRESS, () => address.replaceAll("&", "&amp;")),
);
console.log(
  `Copy the contents of dist/site to ${address}\nThen deploy dist/site/manifest.xml, as docs/guide/deploying.md describes.`,
);
