import { Component, type ReactNode } from "react";
import { explain } from "../../excel/faults";
import { session, type SessionState } from "../../excel/session";
import { Notice } from "./Notice";

interface State {
  failure?: string;
  /** What the session held then. */
  on?: SessionState;
}

/** Says why a part of the pane cannot be shown, where React would blank all of it. It tries again once the tables or the plan change. */
export class Guard extends Component<{ children: ReactNode }, State> {
  override state: State = {};
  private unsubscribe?: () => void;

  static getDerivedStateFromError(error: unknown): State {
    return { failure: explain(error), on: session.get() };
  }

  override componentDidMount(): void {
    const retry = (): void => {
      const [{ on }, { input, plan }] = [this.state, session.get()];
      if (on && (on.input !== input || on.plan !== plan))
        this.setState({ failure: undefined, on: undefined });
    };
    this.unsubscribe = session.subscribe(retry);
    retry();
  }

  override componentWillUnmount(): void {
    this.unsubscribe?.();
  }

  override render(): ReactNode {
    const { failure } = this.state;
    return failure ? (
      <Notice intent="error">This part cannot be shown. {failure}</Notice>
    ) : (
      this.props.children
    );
  }
}
