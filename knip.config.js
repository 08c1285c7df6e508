// `npm run unused`. The entries of webpack.config.js and the scripts of package.json are found without being listed.
export default {
  entry: [
    "src/workers/{node,web}-worker.ts",
    "src/solver/engines/rcpsp/kernel/assembly/*.ts",
    "bench/main.ts",
    "test/browser/engines-page.ts",
    "test/**/*.{test,timing,pictures,webkit}.{ts,tsx}",
  ],
  project: ["{src,bench,test,scripts,examples}/**/*.{ts,tsx,js}"],
  // A type that an exported signature mentions has to be exported with it.
  ignoreExportsUsedInFile: { interface: true, type: true },
  ignoreDependencies: [
    // The tests read its files.
    "@microsoft/office-js",
    // A peer of webpack's plugins, which .npmrc would leave out.
    "ajv",
    // scripts/sideload.js runs it.
    "office-addin-debugging",
  ],
};
