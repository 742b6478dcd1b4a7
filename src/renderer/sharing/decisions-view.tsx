import { type ReactNode, useMemo, useState } from "react";
import type { Difference } from "../../shared/domain/sharing.ts";
import {
  describeEdit,
  describeSubject,
  differencesTable,
  fieldsOfDifference,
} from "../../shared/present/differences.ts";
import { countOf, formatCount } from "../../shared/text.ts";
import { MapView } from "../map/map-view.tsx";
import { ProvinceBoundaries } from "../map/outline-layer.tsx";
import { LinesLayer } from "../map/overlays.tsx";
import { act, notify } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { changeSelection } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { fileNameOf } from "../ui/file-dialog.tsx";
import { Facts, Message, Section, Workspace } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { linesOfDifferences } from "./shapes.ts";

const MOST_FIELDS = 40;
const NONE: Difference[] = [];

export function DecisionsView({ path, tabs }: { path: string; tabs: ReactNode }) {
  const contents = useContents();
  const { value, error } = useAwaitedAnswer("sharing.compare", { path }, contents);
  const differences = value ?? NONE;
  const [keys, setKeys] = useState<ReadonlySet<string>>(new Set());
  const chosen = useMemo(() => differences.filter(({ key }) => keys.has(key)), [differences, keys]);
  const table = useMemo(() => differencesTable(differences, contents), [differences, contents]);
  const lines = useMemo(() => linesOfDifferences(differences, keys), [differences, keys]);
  const by = (side: Difference["changedBy"]) => differences.filter(({ changedBy }) => changedBy === side);
  const overruled = chosen.filter(({ changedBy }) => changedBy !== "them");

  async function take() {
    const taken = await act("sharing.take", { path, keys: chosen.map(({ key }) => key) });
    if (!taken) return;
    notify("done", `Took ${countOf(taken.answer.count, "change")}.`);
    setKeys(new Set());
  }

  const inspector = (
    <>
      <Section title={`Compared with ${fileNameOf(path)}`}>
        {error && <Message kind="error">{error}</Message>}
        <Facts
          rows={[
            ["Changed by them", formatCount(by("them").length)],
            ["Changed by you", formatCount(by("us").length)],
            ["Changed by both: conflicts", formatCount(by("both").length)],
          ]}
        />
        <p className="hint">
          Select rows to take their version, with any import that it needs. Their file is never changed.
        </p>
        <div className="row">
          <Button disabled={by("them").length === 0} onClick={() => setKeys(new Set(by("them").map(({ key }) => key)))}>
            Select their changes
          </Button>
          <Button look="primary" disabled={chosen.length === 0} onClick={take}>
            Take {countOf(chosen.length, "change")}
          </Button>
        </div>
        {overruled.length > 0 && (
          <Message kind="warning">That replaces {countOf(overruled.length, "change")} of your own.</Message>
        )}
      </Section>
      {chosen.length === 1 && (
        <Details title={describeSubject(chosen[0], differences, contents)} difference={chosen[0]} />
      )}
    </>
  );
  const list = (
    <PlainTable
      table={table}
      hint={value ? "The two hold the same data and decisions." : (error ?? "Comparing…")}
      selected={keys}
      onSelect={(ids, mode) => setKeys(changeSelection(keys, ids, mode))}
    />
  );
  return (
    <Workspace header={tabs} inspector={inspector} table={list}>
      <MapView toolbar={<span className="hint">Their shapes are solid, and yours dashed.</span>}>
        <ProvinceBoundaries />
        <LinesLayer lines={lines} />
      </MapView>
    </Workspace>
  );
}

function Details({ title, difference }: { title: string; difference: Difference }) {
  const fields = fieldsOfDifference(difference);
  const edits = { field: "last edit", ours: describeEdit(difference.ours), theirs: describeEdit(difference.theirs) };
  return (
    <Section title={title}>
      <table className="versions">
        <thead>
          <tr>
            <td />
            <th>Yours</th>
            <th>Theirs</th>
          </tr>
        </thead>
        <tbody>
          {[...fields.slice(0, MOST_FIELDS), edits].map(({ field, ours, theirs }) => (
            <tr key={field}>
              <th scope="row">{field}</th>
              <td>{ours}</td>
              <td>{theirs}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {fields.length > MOST_FIELDS && <p className="hint">And {countOf(fields.length - MOST_FIELDS, "other")}.</p>}
    </Section>
  );
}
