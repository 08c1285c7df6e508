import { chmodSync } from "node:fs";
import { fileURLToPath } from "node:url";
import CopyPlugin from "copy-webpack-plugin";
import FunctionsMetadataPlugin from "custom-functions-metadata-plugin";
import { EsbuildPlugin } from "esbuild-loader";
import HtmlPlugin from "html-webpack-plugin";
import webpack from "webpack";
import { notices } from "./scripts/notices.js";
import { helpPages } from "./scripts/help-pages.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const typescript = {
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
};

/** Webpack swaps the `Worker` of `new Worker(…)` for its own, which garbles one imported from worker_threads. */
function keepImportedWorker(compiler) {
  compiler.hooks.compilation.tap("keepImportedWorker", ({ hooks }) =>
    hooks.succeedModule.tap("keepImportedWorker", ({ blocks }) => {
      for (const { options } of blocks.flatMap(({ dependencies }) => dependencies))
        delete options?.workerConstructorRange;
    }),
  );
}

/** The command line, the library and their worker. Packages stay outside, as ordinary dependencies. */
const node = {
  ...typescript,
  name: "node",
  mode: "production",
  target: "node20",
  entry: { ppss: "./src/cli/main.ts", index: "./src/index.ts" },
  experiments: { outputModule: true },
  output: {
    path: here("dist/node"),
    filename: "[name].js",
    module: true,
    library: { type: "module" },
    clean: true,
  },
  externalsType: "module-import",
  externals: [/^[a-z@]/],
  optimization: { minimize: false },
  plugins: [
    keepImportedWorker,
    notices,
    new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "ppss.js" }),
    (compiler) =>
      compiler.hooks.afterEmit.tap("executable", () => chmodSync(here("dist/node/ppss.js"), 0o755)),
  ],
};

/** For `npm run bench`, which so measures the source as it stands, built as the command line is. */
const bench = {
  ...node,
  name: "bench",
  entry: { bench: "./bench/main.ts" },
  output: { ...node.output, path: here("dist/bench") },
  plugins: [keepImportedWorker],
};

const FUNCTIONS = "./src/functions/functions.ts";

/** The add-in: one page that holds both the functions and the pane, as a shared runtime needs. */
const addin = {
  ...typescript,
  name: "addin",
  mode: "production",
  target: ["web", "es2022"],
  entry: { addin: [FUNCTIONS, "./src/taskpane/main.ts"] },
  output: { path: here("dist/addin"), chunkFilename: "[name].[contenthash:8].js", clean: true },
  optimization: { minimizer: [new EsbuildPlugin({ target: "es2022", legalComments: "eof" })] },
  performance: false,
  plugins: [
    new FunctionsMetadataPlugin({ input: FUNCTIONS, output: "functions.json" }),
    new HtmlPlugin({
      template: "src/taskpane/taskpane.html",
      filename: "taskpane.html",
      hash: true,
      minify: false,
    }),
    new CopyPlugin({ patterns: ["assets/*.png", { from: "assets/*.js", info: { minimized: true } }] }),
    helpPages(),
    notices,
    // HiGHS asks for these only when it runs in Node.
    new webpack.IgnorePlugin({ resourceRegExp: /^node:/, contextRegExp: /highs/ }),
  ],
};

/** For `npm run serve`, at the address in manifest.xml. Excel takes only HTTPS, and fetches functions.json itself. */
async function devServer() {
  // Desktop Excel needs a certificate that the system trusts. A browser can be told to trust the server's own.
  const certificates = process.platform === "linux" ? undefined : await import("office-addin-dev-certs");
  return {
    host: "localhost",
    port: 3000,
    server: { type: "https", options: await certificates?.getHttpsServerOptions() },
    headers: { "Access-Control-Allow-Origin": "*" },
    static: false,
    hot: false,
  };
}

export default async (env) =>
  env.WEBPACK_SERVE
    ? [{ ...addin, mode: "development", devtool: "source-map", devServer: await devServer() }]
    : env.bench
      ? [bench]
      : [node, addin];
