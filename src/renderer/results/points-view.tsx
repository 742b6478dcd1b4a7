import { FileUp, Plus, Trash2 } from "lucide-react";
import { useMemo, useState } from "react";
import type { Position } from "../../shared/domain/geometry.ts";
import { TABLE_EXTENSIONS } from "../../shared/domain/tables.ts";
import { POINTS_SUMMARY, pointValuesTable } from "../../shared/present/points.ts";
import { countOf } from "../../shared/text.ts";
import { previewTable } from "../data/importing.tsx";
import { ExportButton } from "../exporting/export-file.tsx";
import { MapView } from "../map/map-view.tsx";
import { LinesLayer, type MapLine } from "../map/overlays.tsx";
import { StationLayer } from "../map/station-layer.tsx";
import { ClickTool } from "../map/tools.tsx";
import { call } from "../state/host.ts";
import { act, notify } from "../state/notices.ts";
import { useSnapshot } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { DraftField, parseTyped } from "../ui/fields.tsx";
import { chooseFile } from "../ui/file-dialog.tsx";
import { Message, Section, Warnings, Workspace } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { ResultsTabs } from "./results-tabs.tsx";

/** More points than the first are not drawn, and more than the second are drawn without their numbers. */
const [MOST_DRAWN, MOST_NUMBERED] = [5000, 100];

async function importPoints(): Promise<void> {
  const path = await chooseFile({
    mode: "open",
    title: "Import points",
    description: "Table or points",
    extensions: TABLE_EXTENSIONS,
  });
  if (path !== null) await previewTable(path, "points", (options) => call("points.import", { path, options }));
}

function addAt([longitude, latitude]: Position) {
  const rounded = (degrees: number) => Number(degrees.toFixed(5));
  return act("points.add", { position: [rounded(longitude), rounded(latitude)] });
}

export function PointsView() {
  const { contents, fingerprints } = useSnapshot();
  const { value, error, isPending } = useAwaitedAnswer("points.result", {}, fingerprints.points);
  const count = contents.points[0]?.count ?? 0;
  const table = useMemo(() => pointValuesTable(value?.points ?? []), [value]);
  const marks = useMemo(
    () =>
      (value?.points ?? []).slice(0, MOST_DRAWN).map(
        ({ longitude, latitude }, index, drawn): MapLine => ({
          points: [[longitude, latitude]],
          look: "selected",
          hasEnds: true,
          label: drawn.length <= MOST_NUMBERED ? String(index + 1) : undefined,
        }),
      ),
    [value],
  );
  const inspector = (
    <Section title="Values at points">
      <p>{POINTS_SUMMARY}</p>
      <div className="row">
        <Button icon={FileUp} look={count === 0 ? "primary" : "plain"} onClick={importPoints}>
          Import points…
        </Button>
        <Button icon={Trash2} disabled={count === 0} onClick={() => act("points.clear", {})}>
          Remove all
        </Button>
      </div>
      <TypedPoint />
      <ExportButton what={{ kind: "pointValues" }} noun="values" disabled={count === 0} />
      {error && <Message kind="error">{error}</Message>}
      <Warnings warnings={value?.warnings ?? []} />
    </Section>
  );
  const toolbar = (
    <>
      <h2>{isPending && count > 0 ? "Predicting…" : countOf(count, "point")}</h2>
      <span className="hint">Click to add a point.</span>
    </>
  );
  return (
    <Workspace
      header={<ResultsTabs />}
      inspector={inspector}
      table={<PlainTable table={table} hint="Import a table of points, type one, or click on the map." />}
    >
      <MapView toolbar={toolbar}>
        <StationLayer />
        <LinesLayer lines={marks} />
        <ClickTool onClick={addAt} />
      </MapView>
    </Workspace>
  );
}

const TYPED_FIELDS = ["Longitude, ° E", "Latitude, ° N", "Height, m"];

function TypedPoint() {
  const [texts, setTexts] = useState(["", "", ""]);
  async function add() {
    const [longitude, latitude, typedHeight] = texts.map(parseTyped);
    const height = texts[2].trim() === "" ? undefined : typedHeight;
    if (!Number.isFinite(longitude + latitude + (height ?? 0))) {
      return notify(
        "error",
        "Give the longitude and the latitude in decimal degrees, and the height in metres or not at all.",
      );
    }
    if (await act("points.add", { position: [longitude, latitude], height })) setTexts(["", "", ""]);
  }
  return (
    <>
      <div className="row">
        {TYPED_FIELDS.map((label, index) => (
          <DraftField
            key={label}
            label={label}
            value={texts[index]}
            onChange={(text) => setTexts(texts.with(index, text))}
          />
        ))}
      </div>
      <Button icon={Plus} disabled={texts[0] === "" || texts[1] === ""} onClick={add}>
        Add this point
      </Button>
    </>
  );
}
