import type { Thread } from "./protocol";
import { pooledSolver, type Solver, type SolverOptions } from "./solver";

function startThread(): Thread {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./web-worker.ts", import.meta.url));
  return {
    post: (message) => worker.postMessage(message),
    on: (receive) => worker.addEventListener("message", ({ data }) => receive(data)),
    onDeath: (receive) =>
      worker.addEventListener("error", (event) => {
        event.preventDefault();
        receive(new Error(event.message || "a worker could not be loaded"));
      }),
    end: () => worker.terminate(),
  };
}

/** A solver on Web Workers. It leaves a core to Excel where there are more than two. */
export function createWebSolver({
  workers = Math.max(2, Math.min(navigator.hardwareConcurrency - 1 || 0, 4)),
}: SolverOptions = {}): Solver {
  return pooledSolver(startThread, workers);
}
