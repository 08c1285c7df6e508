import {
  Button,
  Link,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  type MessageBarIntent,
} from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";

interface Props {
  intent: MessageBarIntent;
  action?: { label: string; run: () => void };
  onDismiss?: () => void;
  children: ReactNode;
}

export function Notice({ intent, action, onDismiss, children }: Props): ReactNode {
  return (
    <MessageBar intent={intent} layout="multiline">
      <MessageBarBody>
        {children}{" "}
        {action && (
          <Link inline onClick={action.run}>
            {action.label}
          </Link>
        )}
      </MessageBarBody>
      {onDismiss && (
        <MessageBarActions
          containerAction={
            <Button
              size="small"
              appearance="transparent"
              aria-label="Dismiss"
              icon={<Dismiss16Regular />}
              onClick={onDismiss}
            />
          }
        />
      )}
    </MessageBar>
  );
}

/** An analysis's own remarks on its answer. */
export function Notices({ notes = [] }: { notes?: readonly string[] }): ReactNode {
  return notes.map((note) => (
    <Notice key={note} intent="info">
      {note}
    </Notice>
  ));
}
