import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

/** A static site on this machine. `requests` lists the paths that were asked for. `answer` may give a body first. */
export async function serve(folder, answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://localhost");
    const { pathname } = url;
    requests.push(pathname);
    const body =
      (await answer?.(request, url)) ?? (await readFile(join(folder, pathname)).catch(() => undefined));
    // As docs/guide/deploying.md advises, to bind the workers.
    if (pathname.endsWith(".js"))
      response.setHeader("content-security-policy", "default-src 'self' 'wasm-unsafe-eval'");
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(pathname)] ?? "application/octet-stream",
    });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, close: () => server.close() };
}
