// Compiles the solver's kernels to WebAssembly and writes them as a module, so that they need no file at run time.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const folder = new URL("../src/solver/kernel/", import.meta.url);
const flags = [
  "-O3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--noAssert",
  "--importMemory",
  "--outFile",
  "out.wasm",
];

async function compile(name) {
  let binary;
  const { error, stderr } = await asc.main([`${name}.ts`, ...flags], {
    readFile: (path) =>
      path.endsWith(".ts") ? readFileSync(new URL(`assembly/${path}`, folder), "utf8") : null,
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernel ${name} does not compile:\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

const binaries = { passes: await compile("passes"), relief: await compile("relief") };
writeFileSync(
  new URL("binaries.generated.ts", folder),
  `export const BINARIES = ${JSON.stringify(binaries)};\n`,
);
