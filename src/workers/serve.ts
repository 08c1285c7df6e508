import { createBirpc } from "birpc";
import type { Line, PoolSide, WorkerSide } from "./protocol";

/** Makes the calling worker perform a pool's jobs. */
export function serve<Context, Job, News, Outcome>(
  line: Line,
  perform: (context: Context, job: Job, onNews: (news: News) => void) => Promise<Outcome>,
): void {
  let held: Context;
  const pool = createBirpc<PoolSide<unknown>, WorkerSide<Context, Job, Outcome>>(
    {
      perform: (job, context): Promise<Outcome> => {
        held = context ?? held;
        return perform(held, job, (news) => void pool.tell.asEvent(news));
      },
    },
    line,
  );
}
