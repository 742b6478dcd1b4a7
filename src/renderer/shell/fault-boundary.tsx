import { Component, type ReactNode } from "react";
import { describeError } from "../state/notices.ts";
import { Button } from "../ui/button.tsx";
import { Placeholder } from "../ui/layout.tsx";

/** Keeps a fault in one workspace from blanking the window, so that undo and the others stay within reach. */
export class FaultBoundary extends Component<{ children: ReactNode }, { fault: string | null }> {
  override state = { fault: null };

  static getDerivedStateFromError(error: unknown) {
    return { fault: describeError(error) };
  }

  override render() {
    if (this.state.fault === null) return this.props.children;
    return (
      <main>
        <Placeholder>
          <p role="alert">{this.state.fault}</p>
          <p>Your edits are saved.</p>
          <Button onClick={() => this.setState({ fault: null })}>Try again</Button>
        </Placeholder>
      </main>
    );
  }
}
