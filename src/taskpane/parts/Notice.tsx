import { Link, MessageBar, MessageBarBody, type MessageBarIntent } from "@fluentui/react-components";
import type { ReactNode } from "react";

interface Props {
  intent: MessageBarIntent;
  action?: { label: string; run: () => void };
  children: ReactNode;
}

export function Notice({ intent, action, children }: Props): ReactNode {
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
    </MessageBar>
  );
}
