import type { Plan } from "../model/plan";

const MOST_ROUNDS = 3;
/** A change that is seen later than this after a result is not put down to that result. */
const ECHO_MS = 5000;

/**
 * Notices a formula feeding itself. Each result makes Excel recalculate, and an input that holds RAND(), or that
 * depends on the result, then asks for another. Excel sees no circle in that.
 */
export class Feedback {
  private static deliveredAt = -Infinity;
  private static readonly byCell = new Map<string, Feedback>();
  private rounds = 0;
  private last: { question?: string; edits?: number; plan?: Plan } = {};

  /** A cell's record outlives its call, as Excel makes a new call whenever an argument changes. */
  static of(cell: string | undefined): Feedback {
    if (!cell) return new Feedback();
    if (!Feedback.byCell.has(cell)) Feedback.byCell.set(cell, new Feedback());
    return Feedback.byCell.get(cell)!;
  }

  static delivered(): void {
    Feedback.deliveredAt = Date.now();
  }

  /** Once true, it stays so until a cell is edited, or `plan` is another. */
  isCircling(question: string | undefined, edits: number, plan?: Plan): boolean {
    if (edits !== this.last.edits || plan !== this.last.plan) this.rounds = 0;
    else if (question !== this.last.question && this.rounds < MOST_ROUNDS)
      this.rounds = Date.now() - Feedback.deliveredAt < ECHO_MS ? this.rounds + 1 : 0;
    this.last = { question, edits, plan };
    return this.rounds >= MOST_ROUNDS;
  }
}
