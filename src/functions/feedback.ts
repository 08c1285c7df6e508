const MOST_ROUNDS = 3;
/** A change that is seen later than this after a result is not put down to that result. */
const ECHO_MS = 5000;

/**
 * Notices a formula feeding itself. Each result makes Excel recalculate, and an input that holds RAND(), or that
 * depends on the result, then asks for another. Excel cannot see that circle, as the formula has no precedents.
 */
export class Feedback {
  private rounds = 0;
  private deliveredAt = -Infinity;
  private last: { fingerprint?: string; edits?: number } = {};

  delivered(): void {
    this.deliveredAt = Date.now();
  }

  /** Once true, it stays so until a cell is edited. */
  isCircling(fingerprint: string | undefined, edits: number): boolean {
    if (edits !== this.last.edits) this.rounds = 0;
    else if (fingerprint !== this.last.fingerprint && this.rounds < MOST_ROUNDS)
      this.rounds = Date.now() - this.deliveredAt < ECHO_MS ? this.rounds + 1 : 0;
    this.last = { fingerprint, edits };
    return this.rounds >= MOST_ROUNDS;
  }
}
