import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Thread } from "./protocol";
import { pooledSolver, type Solver, type SolverOptions } from "./solver";

function startThread(): Thread {
  // Some of the program's own flags, such as --input-type, would keep a worker from starting.
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./node-worker.ts", import.meta.url), {
    execArgv: [],
  });
  return {
    post: (message) => worker.postMessage(message),
    on: (receive) => void worker.on("message", receive),
    onDeath: (receive) => {
      worker.on("error", receive);
      worker.on("exit", (code) => receive(new Error(`a worker ended with code ${code}`)));
    },
    end: () => void worker.terminate(),
    hold: (busy) => (busy ? worker.ref() : worker.unref()),
  };
}

/** A solver on `worker_threads`. Idle workers do not keep the program running. */
export function createNodeSolver({
  workers = Math.min(availableParallelism(), 8),
}: SolverOptions = {}): Solver {
  return pooledSolver(startThread, workers);
}
