// The manual as web pages beside the add-in, so that its Help links work wherever it is deployed and ask no other site.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import CopyPlugin from "copy-webpack-plugin";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const STYLE = readFileSync(new URL("help-pages.css", import.meta.url), "utf8");
const POLICY = "default-src 'none'; img-src 'self'; style-src 'unsafe-inline'";

/** `path` is the page's own, under docs/. */
function pageOf(markdown, path) {
  const marked = new Marked(gfmHeadingId(), {
    renderer: {
      link(token) {
        if (/^[a-z]+:/.test(token.href)) return false;
        // The source and the examples are not deployed.
        if (posix.join(posix.dirname(path), token.href).startsWith(".."))
          return this.parser.parseInline(token.tokens);
        token.href = token.href.replace(/\.md(?=#|$)/, ".html");
        return false;
      },
    },
  });
  const body = marked.parse(markdown);
  const title = /<h1[^>]*>(.*)<\/h1>/.exec(body)?.[1].replace(/<[^>]+>/g, "");
  return `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${title ?? "Help"} - PPSS</title>
<style>${STYLE}</style>
<main>${body}</main>
</html>
`;
}

/** A webpack plugin that turns docs/ into help/. */
export function helpPages() {
  const inDocs = (file) => file.replaceAll("\\", "/").replace(/.*\/docs\//, "");
  return new CopyPlugin({
    patterns: [
      {
        context: "docs",
        from: "**/*.md",
        to: "help/[path][name].html",
        transform: (content, file) => pageOf(content.toString(), inDocs(file)),
      },
      { context: "docs", from: "**/*.png", to: "help" },
    ],
  });
}
