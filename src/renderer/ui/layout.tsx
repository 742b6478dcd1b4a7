import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Formula } from "../../shared/present/formula.tsx";
import { useIsAwaiting } from "../state/awaiting.ts";
import { inWindowWords } from "./window-words.ts";

interface WorkspaceProps {
  /** A bar across the top, such as a method's steps. */
  header?: ReactNode;
  /** The map or the plots. */
  children: ReactNode;
  table?: ReactNode;
  inspector: ReactNode;
  /** Stays in view under the inspector. */
  pinned?: ReactNode;
}

export function Workspace({ header, children, table, inspector, pinned }: WorkspaceProps) {
  return (
    <main className="workspace" aria-busy={useIsAwaiting()}>
      {header}
      <div className="stage">{children}</div>
      {table && <div className="table-pane">{table}</div>}
      <aside className="inspector" aria-label="Inspector">
        <div className="inspector-body">{inspector}</div>
        {pinned}
      </aside>
    </main>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="section" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

const worded = (content: ReactNode) => (typeof content === "string" ? inWindowWords(content) : content);

const MESSAGE_ICONS = { info: Info, done: CircleCheck, warning: TriangleAlert, error: CircleAlert };

export function Message({ kind, children }: { kind: keyof typeof MESSAGE_ICONS; children: ReactNode }) {
  const Icon = MESSAGE_ICONS[kind];
  return (
    <div className={`message ${kind}`} role={kind === "error" ? "alert" : undefined}>
      <Icon size={15} aria-hidden="true" />
      <div>{worded(children)}</div>
    </div>
  );
}

export function Warnings({ warnings }: { warnings: string[] }) {
  return [...new Set(warnings)].map((warning) => (
    <Message key={warning} kind="warning">
      {warning}
    </Message>
  ));
}

/** Fills a pane that has nothing to show yet with what to do about it. */
export function Placeholder({ children }: { children: ReactNode }) {
  return <div className="placeholder">{worded(children)}</div>;
}

/** Labels may hold subscripts. */
export function Facts({ rows }: { rows: [label: string, value: ReactNode][] }) {
  return (
    <dl className="facts">
      {rows.map(([label, value]) => (
        <div key={label}>
          <dt>
            <Formula>{label}</Formula>
          </dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
