// Node cannot recover from a full heap: it prints a native stack and aborts. So a large input is given to a child
// process with a limit on its heap, and this one says in plain words if that dies.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { InputError } from "../model/problem";
import { RAN_OUT_OF_MEMORY } from "../model/size";

/** Of a file or a folder. A smaller one is not worth the start of another process. */
const LARGE_BYTES = 500_000;
const HEAP_MB = 1200;
const HEAP_FLAG = "--max-old-space-size";
/** Marks the child, and holds the width of the terminal on standard error, or 0 for none. */
const MARK = "PPSS_SUPERVISED";
/** How V8 opens its report. */
const CRASH =
  /\s*(<--- Last few GCs|FATAL ERROR:.*(memory|Allocation)|#\s*Fatal (process|JavaScript) (OOM|out of memory|invalid size))/i;

function bytesAt(path: string): number {
  try {
    const found = statSync(path);
    if (!found.isDirectory()) return found.size;
    return readdirSync(path).reduce((sum, name) => sum + statSync(join(path, name)).size, 0);
  } catch {
    // Most words are no path, and it is for the command to say what is wrong with one.
    return 0;
  }
}

function actAsChild(columns: number): void {
  if (columns > 0) Object.assign(process.stderr, { isTTY: true, columns });
  process.on("disconnect", () => process.exit(1));
  process.channel?.unref();
}

/** The child has printed its one JSON value, so no other may follow. */
export class LateFailure extends InputError {}

async function supervise(): Promise<void> {
  const { argv, execArgv, env, stderr } = process;
  const hasOwnLimit = /--max[-_]old[-_]space[-_]size/.test(`${execArgv} ${env.NODE_OPTIONS}`);
  const child = fork(argv[1], argv.slice(2), {
    execArgv: hasOwnLimit ? execArgv : [...execArgv, `${HEAP_FLAG}=${HEAP_MB}`],
    env: { ...env, [MARK]: String(stderr.isTTY ? stderr.columns || 80 : 0) },
    stdio: ["inherit", argv.includes("--json") ? "pipe" : "inherit", "pipe", "ipc"],
  });
  // On Windows the console has told the child already, and `kill` would end it outright.
  const pass = (signal: NodeJS.Signals): unknown => process.platform === "win32" || child.kill(signal);
  process.on("SIGINT", pass).on("SIGTERM", pass);
  let [hasCrashed, hasPrinted] = [false, false];
  child.stdout?.on("data", (bytes: Buffer) => {
    hasPrinted = true;
    process.stdout.write(bytes);
  });
  child.stderr!.setEncoding("utf8").on("data", (text: string) => {
    const at = text.search(CRASH);
    if (!hasCrashed) stderr.write(at < 0 ? text : text.slice(0, at));
    hasCrashed ||= at >= 0;
  });
  const [code, signal] = (await once(child, "close")) as [number | null, NodeJS.Signals | null];
  if (hasCrashed && code !== 0)
    throw new (hasPrinted ? LateFailure : InputError)(
      `${RAN_OUT_OF_MEMORY} To allow it more, set NODE_OPTIONS=${HEAP_FLAG}=4000.`,
    );
  process.exitCode = code ?? 128 + constants.signals[signal!];
}

/** Runs the command here or, where it names a large input, in a child process. */
export function guarded(command: () => Promise<unknown>): Promise<unknown> {
  const mark = process.env[MARK];
  if (mark !== undefined) actAsChild(Number(mark));
  const isLarge = mark === undefined && process.argv.slice(3).some((word) => bytesAt(word) > LARGE_BYTES);
  return isLarge ? supervise() : command();
}
