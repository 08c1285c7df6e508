// Types a plan into a Solver model's changing cells, as Solver would.
import type { Plan } from "../model/plan";
import { refusal, type CellChange } from "../revise/revision";
import { undoing, withContents } from "../revise/written";
import { parseArea } from "../tables/grid/address";
import type { SoundInput } from "./input";
import { session } from "./session";
import { checkTypable, contentsAt, typeCells } from "./type-cells";

/** Gives the cells that it changed, with what they held. */
export function typeAnswer({ fingerprint }: SoundInput, plan: Plan): Promise<CellChange[]> {
  return session.write(
    async (outline, now) => {
      if (!now.changingCells || now.fingerprint !== fingerprint)
        throw refusal("the model has been edited since it was solved.");
      const amounts = new Map(
        plan.projects.map(({ id, amount = 1 }) => [id, Number(amount.toPrecision(15))]),
      );
      const all = now.changingCells.map(({ sheet, cell, project }): CellChange => {
        const { top: row, left: column } = parseArea(cell)!;
        return { sheet, row, column, value: amounts.get(project) ?? 0, was: null, about: project };
      });
      const changes = withContents(all, await contentsAt(all, outline)).filter(
        ({ value, was, wasFormula }) => value !== was || wasFormula,
      );
      checkTypable(changes, outline);
      await typeCells(changes, outline);
      return changes;
    },
    { asEdit: true },
  );
}

/** Takes back `typeAnswer`, unless one of its cells has changed since. */
export function takeBackAnswer(changes: CellChange[]): Promise<void> {
  return session.write(
    async (outline, { source }) => {
      const edits = undoing({ changes }, await contentsAt(changes, outline), source);
      checkTypable(edits, outline);
      await typeCells(edits, outline);
    },
    { asEdit: true },
  );
}
