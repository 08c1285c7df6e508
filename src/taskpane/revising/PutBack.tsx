import { Button } from "@fluentui/react-components";
import { useEffect, type ReactNode } from "react";
import { keptRevisions, loadRevisions } from "../../excel/revisions";
import { session } from "../../excel/session";
import { counted } from "../../model/words";
import { activity, showFailure } from "../activity";
import { Notice } from "../parts/Notice";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";
import { revising, takeBack } from "./revising";

/** Says what has just been typed, on every tab. */
export function AppliedNotice(): ReactNode {
  const { applied } = useStore(revising);
  const { doing } = useStore(activity);
  if (!applied || applied.cells === 0 || doing) return null;
  return (
    <Notice
      intent={applied.warning ? "warning" : "success"}
      action={{ label: "Put back", run: () => void takeBack() }}
      onDismiss={() => revising.update({ applied: undefined })}
    >
      {applied.title}: changed {counted(applied.cells, "cell")}. {applied.warning}
    </Notice>
  );
}

/** What the workbook has kept to put back, the latest first. */
export function PutBack(): ReactNode {
  const { all } = useStore(keptRevisions);
  const busy = useStore(activity).doing !== undefined;
  const isRead = useStore(session).input !== undefined;
  useEffect(() => void (isRead && loadRevisions().catch(showFailure)), [isRead]);
  const [latest, ...earlier] = all.toReversed();
  if (!latest) return null;
  return (
    <Section title="Changes to your cells">
      <div>
        Latest: {latest.title} ({counted(latest.changes.length, "cell")}).
      </div>
      <Button disabledFocusable={busy} onClick={() => void takeBack()}>
        Put back the latest
      </Button>
      {earlier.length > 0 && <Note>Before that: {earlier.map(({ title }) => title).join("; ")}.</Note>}
    </Section>
  );
}
