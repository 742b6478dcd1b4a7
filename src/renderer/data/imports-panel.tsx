import { Plus, ScanSearch, SlidersHorizontal, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { DEFAULT_MAP_ERROR, type GridRecord, type ModelRecord, type Source } from "../../shared/domain/records.ts";
import { describeGrid, describeModel, describeSource, isAnomalyMap } from "../../shared/present/imports.ts";
import { WORLD_GRID_NAME } from "../../shared/present/overview.ts";
import { countOf } from "../../shared/text.ts";
import { act } from "../state/notices.ts";
import { useContents, useSession } from "../state/session.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { type Choices, NumberField, Select, SelectField } from "../ui/fields.tsx";
import { Section, Warnings } from "../ui/layout.tsx";
import { adjustSource } from "./adjustment-dialog.tsx";
import { importGrid } from "./import-grid.tsx";
import { importModel, importSource } from "./importing.tsx";
import { SourceOffsets } from "./source-offsets.tsx";

interface ImportCardProps {
  record: Source | GridRecord | ModelRecord;
  description: string;
  onRemove(): unknown;
  /** Controls, in a row under the name. */
  children?: ReactNode;
}

function ImportCard({ record, description, onRemove, children }: ImportCardProps) {
  return (
    <div className="card">
      <div className="row">
        <div className="card-text">
          <strong title={record.file.name}>{record.name}</strong>
          <span className="hint">{description}</span>
        </div>
        <IconButton icon={Trash2} label={`Remove ${record.name}`} onClick={onRemove} />
      </div>
      {children && <div className="row">{children}</div>}
      <ImportNotes notes={record.warnings} />
    </div>
  );
}

/** Folded, as the preview has shown them, and they would push every setting out of sight. */
function ImportNotes({ notes }: { notes: string[] }) {
  if (notes.length === 0) return null;
  return (
    <details className="import-notes">
      <summary>{countOf(notes.length, "warning")} from the import</summary>
      <Warnings warnings={notes} />
    </details>
  );
}

const USES: Choices<Source["use"]> = [
  ["data", "Use as data"],
  ["check", "Check only"],
  ["flight", "In flight"],
  ["off", "Off"],
];

export function SourcesPanel({ onScreen }: { onScreen(): void }) {
  const { sources, rejections } = useContents();
  const hasStations = sources.some(({ kind, use }) => kind === "stations" && use === "data");
  const warnings = useSession((state) => state.computed.stations?.value?.warnings);
  return (
    <Section title="Gravity">
      {sources.length === 0 && (
        <p className="hint">
          Start with a table of stations: position, height, and observed gravity or an anomaly. Known block means serve
          too.
        </p>
      )}
      {sources.map((source) => (
        <ImportCard
          key={source.id}
          record={source}
          description={describeSource(source)}
          onRemove={() => act("sources.remove", { id: source.id })}
        >
          <Select
            aria-label={`Use of ${source.name}`}
            value={source.use}
            choices={USES.filter(([use]) => use !== (source.kind === "means" ? "flight" : "check"))}
            onChange={(use) => act("sources.update", { id: source.id, use })}
          />
          <Button
            icon={SlidersHorizontal}
            aria-label={`Adjust ${source.name}`}
            title="Give it an error, shift it or scale it"
            onClick={() => adjustSource(source)}
          >
            Adjust…
          </Button>
        </ImportCard>
      ))}
      <Warnings warnings={warnings ?? []} />
      <SourceOffsets />
      <div className="row">
        <Button icon={Plus} look={sources.length === 0 ? "primary" : "plain"} onClick={() => importSource("stations")}>
          Stations…
        </Button>
        <Button icon={Plus} onClick={() => importSource("means")}>
          Block means…
        </Button>
      </div>
      {hasStations && (
        <div className="row">
          <Button icon={ScanSearch} onClick={onScreen}>
            Screen for blunders
          </Button>
          {rejections.length > 0 && <span className="hint">{countOf(rejections.length, "station")} rejected</span>}
        </div>
      )}
    </Section>
  );
}

export function GridsPanel() {
  const { grids, settings } = useContents();
  const elevationGrids = grids.filter((grid) => grid.quantity === "elevation");
  return (
    <Section title="Grids">
      <SelectField
        label="Elevations from"
        value={settings.elevationGridId}
        choices={[[null, WORLD_GRID_NAME], ...elevationGrids.map(({ id, name }) => [id, name] as const)]}
        onChange={(elevationGridId) => act("settings.update", { elevationGridId })}
      />
      {grids
        .filter((grid) => !isAnomalyMap(grid))
        .map((grid) => (
          <ImportCard
            key={grid.id}
            record={grid}
            description={describeGrid(grid)}
            onRemove={() => act("grids.remove", { id: grid.id })}
          />
        ))}
      <div className="row">
        <Button icon={Plus} onClick={() => importGrid("elevation")}>
          Elevation grid…
        </Button>
        <Button
          icon={Plus}
          title="Another quantity, such as Moho or basement depth, as a grid, points or contours"
          onClick={() => importGrid("field")}
        >
          Field…
        </Button>
      </div>
    </Section>
  );
}

/** `children` are controls for the model's card. */
export function ModelPanel({ children }: { children?: ReactNode }) {
  const { models } = useContents();
  return (
    <Section title="Satellite reference">
      {models.length === 0 && (
        <p className="hint">
          An ICGEM model (.gfc) gives the long wavelengths where stations are missing. Take a satellite-only one: a
          combined model may already hold your stations, which would flatter every test.
        </p>
      )}
      {models.map((model) => (
        <ImportCard
          key={model.id}
          record={model}
          description={describeModel(model)}
          onRemove={() => act("models.remove", {})}
        >
          {children}
        </ImportCard>
      ))}
      <Button icon={Plus} onClick={importModel}>
        {models.length === 0 ? "Satellite model…" : "Replace the model…"}
      </Button>
    </Section>
  );
}

export function MapsPanel() {
  const maps = useContents().grids.filter(isAnomalyMap);
  return (
    <Section title="Anomaly maps">
      {maps.length === 0 && <p className="hint">A grid, contours or points, in mGal.</p>}
      {maps.map((map) => (
        <ImportCard
          key={map.id}
          record={map}
          description={describeGrid(map)}
          onRemove={() => act("grids.remove", { id: map.id })}
        >
          <NumberField
            label="Error of a block mean, mGal"
            value={map.error ?? DEFAULT_MAP_ERROR}
            onCommit={(error) => act("grids.setError", { id: map.id, error })}
          />
        </ImportCard>
      ))}
      <div className="row">
        <Button icon={Plus} onClick={() => importGrid("bouguer")}>
          Bouguer map…
        </Button>
        <Button icon={Plus} onClick={() => importGrid("free-air")}>
          Free-air map…
        </Button>
      </div>
    </Section>
  );
}
