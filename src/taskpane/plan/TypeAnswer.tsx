import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { takeBackAnswer, typeAnswer } from "../../excel/changing-cells";
import { isSound } from "../../excel/input";
import { session } from "../../excel/session";
import { Store } from "../../excel/store";
import { hasSchedule, type Plan } from "../../model/plan";
import { counted } from "../../model/words";
import type { CellChange } from "../../revise/revision";
import { activity, perform } from "../activity";
import { Notice } from "../parts/Notice";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";

/** The plan that was last typed in. It outlives a change of tab. */
const typed = new Store<{ last?: { plan: Plan; cells: CellChange[] } }>({});

function putBack(cells: CellChange[]): Promise<void> {
  return perform("Putting the cells back…", async () => {
    await takeBackAnswer(cells);
    typed.update({ last: undefined });
  });
}

/** For a workbook with a Solver model: offers to type the plan into its changing cells. */
export function TypeAnswer(): ReactNode {
  const { input, plan } = useStore(session);
  const { last } = useStore(typed);
  const { doing } = useStore(activity);
  if (!isSound(input) || !input.changingCells || !plan || !hasSchedule(plan)) return null;
  const type = (): Promise<void> =>
    perform("Typing the plan…", async () =>
      typed.update({ last: { plan, cells: await typeAnswer(input, plan) } }),
    );
  const cells = last?.plan === plan ? last.cells : undefined;
  return (
    <Section title="Your Solver model">
      <Note>Your own formulas on {input.changingCells[0].sheet} then show this plan.</Note>
      <Button disabled={doing !== undefined} onClick={() => void type()}>
        Type the plan into the changing cells
      </Button>
      {cells?.length === 0 && <Notice intent="success">They already hold this plan.</Notice>}
      {cells && cells.length > 0 && (
        <Notice intent="success" action={{ label: "Put back", run: () => void putBack(cells) }}>
          Changed {counted(cells.length, "cell")}.
        </Notice>
      )}
    </Section>
  );
}
