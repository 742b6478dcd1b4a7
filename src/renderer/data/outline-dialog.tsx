import { useState } from "react";
import { countOf, formatCount } from "../../shared/text.ts";
import { call } from "../state/host.ts";
import { useAnswer } from "../state/use-answer.ts";
import type { OutlineKind } from "../state/view.ts";
import { ask, Dialog } from "../ui/dialog.tsx";
import { Checkbox, SelectField } from "../ui/fields.tsx";
import { chooseFile, fileNameOf } from "../ui/file-dialog.tsx";
import { Warnings } from "../ui/layout.tsx";
import { useSending } from "../ui/use-sending.ts";

const NAMES_SHOWN = 12;

export async function importOutlines(kind: OutlineKind): Promise<void> {
  const extensions = ["geojson", "json", "shp", "zip", "kml", "kmz", "gmt"];
  const path = await chooseFile({
    mode: "open",
    title: `Import ${kind}`,
    description: "GeoJSON, shapefile, KML or GMT",
    extensions,
  });
  if (path !== null) await importOutlinesFrom(path, kind);
}

export async function importOutlinesFrom(path: string, kind: OutlineKind): Promise<void> {
  await ask((finish) => <ImportDialog kind={kind} path={path} close={() => finish(null)} />);
}

function ImportDialog({ kind, path, close }: { kind: OutlineKind; path: string; close(): void }) {
  const [nameField, setNameField] = useState<string>();
  const [onlyNearby, setOnlyNearby] = useState(true);
  const { send, isSending, problem } = useSending(close);
  const { value: preview, error, isPending } = useAnswer("outlines.preview", { path, nameField });
  const names = (onlyNearby ? preview?.nearbyNames : preview?.names) ?? [];

  const action = {
    label: `Import ${countOf(names.length, kind.slice(0, -1))}`,
    disabled: isPending || isSending || names.length === 0,
    run: () => send(call(`${kind}.import`, { path, nameField, onlyNearby })),
  };
  return (
    <Dialog title={`Import ${fileNameOf(path)}`} action={action} problem={error ?? problem} onCancel={close}>
      {!preview && !error && <p className="hint">Reading the outlines…</p>}
      {preview && preview.nameFields.length > 0 && (
        <SelectField
          label="Name by (outlines of one name become one)"
          value={nameField ?? preview.nameField ?? undefined}
          choices={preview.nameFields.map((field) => [field, field])}
          onChange={setNameField}
        />
      )}
      {preview && preview.nearbyNames.length < preview.names.length && (
        <Checkbox
          label={`Only the ${formatCount(preview.nearbyNames.length)} of ${formatCount(preview.names.length)} that reach the region`}
          checked={onlyNearby}
          onChange={setOnlyNearby}
        />
      )}
      <p className="hint">
        {names.slice(0, NAMES_SHOWN).join(", ")}
        {names.length > NAMES_SHOWN && ` and ${formatCount(names.length - NAMES_SHOWN)} more`}
      </p>
      <Warnings warnings={preview?.warnings ?? []} />
    </Dialog>
  );
}
