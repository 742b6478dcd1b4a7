import { type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import { create } from "zustand";
import { Button } from "./button.tsx";
import { DraftField } from "./fields.tsx";
import { Message } from "./layout.tsx";

const useOpenDialog = create<{ content: ReactNode }>(() => ({ content: null }));

export type Finish<Answer> = (answer: Answer | null) => void;

/** Shows a dialog and resolves with its answer, or with null if it is cancelled. One is open at a time. */
export function ask<Answer>(render: (finish: Finish<Answer>) => ReactNode): Promise<Answer | null> {
  if (useOpenDialog.getState().content) return Promise.resolve(null);
  return new Promise((resolve) => {
    const finish: Finish<Answer> = (answer) => {
      // Closing it before it leaves the page returns the focus to where it was.
      document.querySelector("dialog")?.close();
      useOpenDialog.setState({ content: null });
      resolve(answer);
    };
    useOpenDialog.setState({ content: <div key={performance.now()}>{render(finish)}</div> });
  });
}

export function DialogOutlet() {
  return useOpenDialog((state) => state.content);
}

interface DialogProps {
  title: string;
  wide?: boolean;
  /** Without it, the dialog only informs. */
  action?: { label: string; disabled?: boolean; run(): unknown };
  /** Why the action failed, or cannot be taken. */
  problem?: string | null;
  onCancel(): void;
  children: ReactNode;
}

export function Dialog({ title, wide, action, problem, onCancel, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => element.current?.showModal(), []);
  return (
    <dialog ref={element} className={wide ? "wide" : undefined} aria-labelledby={titleId} onCancel={onCancel}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!action?.disabled) action?.run();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        <div className="dialog-body">{children}</div>
        {problem && <Message kind="error">{problem}</Message>}
        <footer>
          <Button onClick={onCancel}>{action ? "Cancel" : "Close"}</Button>
          {action && (
            <Button type="submit" look="primary" disabled={action.disabled}>
              {action.label}
            </Button>
          )}
        </footer>
      </form>
    </dialog>
  );
}

interface Question {
  title: string;
  explanation?: string;
  label: string;
  initial?: string;
  action: string;
}

export function askForText(question: Question): Promise<string | null> {
  return ask<string>((finish) => <TextDialog {...question} finish={finish} />);
}

function TextDialog({
  title,
  explanation,
  label,
  initial = "",
  action,
  finish,
}: Question & { finish: Finish<string> }) {
  const [text, setText] = useState(initial);
  return (
    <Dialog
      title={title}
      action={{ label: action, disabled: text.trim() === "", run: () => finish(text) }}
      onCancel={() => finish(null)}
    >
      {explanation && <p>{explanation}</p>}
      <DraftField label={label} value={text} onChange={setText} />
    </Dialog>
  );
}
