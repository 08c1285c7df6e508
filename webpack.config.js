import { chmodSync } from "node:fs";
import { fileURLToPath } from "node:url";
import webpack from "webpack";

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
    new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "ppss.js" }),
    (compiler) =>
      compiler.hooks.afterEmit.tap("executable", () => chmodSync(here("dist/node/ppss.js"), 0o755)),
  ],
};

export default [node];
