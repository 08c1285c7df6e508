export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Rejects with `message` where `work` has not settled in time. The work itself is not ended. */
export function withDeadline<Result>(
  work: Promise<Result>,
  seconds: number,
  message: string,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(message)), seconds * 1000);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
