// Compiles the solver's kernels to WebAssembly and writes them as a module, so that they need no file at run time.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const folder = new URL("../src/solver/engines/rcpsp/kernel/", import.meta.url);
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

/** Engines do not inline WebAssembly, and the compiler leaves any function with a loop and two callers. */
async function inlined(binary) {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    binaryen.Features.SIMD128 |
      binaryen.Features.BulkMemory |
      binaryen.Features.BulkMemoryOpt |
      binaryen.Features.MutableGlobals |
      binaryen.Features.NontrappingFPToInt |
      binaryen.Features.SignExt,
  );
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setAlwaysInlineMaxSize(2000);
  module.optimize();
  return module.emitBinary();
}

async function compile(name) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main([`${name}.ts`, ...flags], {
    readFile: (path) =>
      path.endsWith(".ts") ? readFileSync(new URL(`assembly/${path}`, folder), "utf8") : null,
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernel ${name} does not compile:\n${stderr}`);
  return Buffer.from(await inlined(binary)).toString("base64");
}

const output = new URL("binaries.generated.ts", folder);
const inputs = [
  new URL(import.meta.url),
  new URL("../package.json", import.meta.url),
  ...readdirSync(new URL("assembly/", folder)).map((name) => new URL(`assembly/${name}`, folder)),
];
const stamp = `// ${inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha256")).digest("hex")}\n`;
if (!existsSync(output) || !readFileSync(output, "utf8").startsWith(stamp)) {
  const binaries = {
    serialGeneration: await compile("serial-generation"),
    sequencing: await compile("sequencing"),
    weighting: await compile("weighting"),
  };
  writeFileSync(output, `${stamp}export const BINARIES = ${JSON.stringify(binaries)};\n`);
}
