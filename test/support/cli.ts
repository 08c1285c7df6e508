import { execFile } from "node:child_process";
import manifest from "../../package.json";

export function run(nodeArguments) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, nodeArguments, { maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? NaN) : 0, stdout, stderr }),
    ),
  );
}

/** Runs the built command. */
export const ppss = (...words) => run([manifest.bin.ppss, ...words]);
