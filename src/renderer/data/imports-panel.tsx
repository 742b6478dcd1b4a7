import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { GridRecord, Source } from "../../shared/domain/records.ts";
import { describeGrid, describeSource } from "../../shared/present/imports.ts";
import { WORLD_GRID_NAME } from "../../shared/present/overview.ts";
import { act } from "../state/notices.ts";
import { useContents, useSession } from "../state/session.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { type Choices, Select, SelectField } from "../ui/fields.tsx";
import { Section, Warnings } from "../ui/layout.tsx";
import { importGrid, importSource } from "./importing.tsx";

interface ImportCardProps {
  record: Source | GridRecord;
  description: string;
  onRemove(): unknown;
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
        {children}
        <IconButton icon={Trash2} label={`Remove ${record.name}`} onClick={onRemove} />
      </div>
      <Warnings warnings={record.warnings} />
    </div>
  );
}

const USES: Choices<Source["use"]> = [
  ["data", "Use"],
  ["check", "Check"],
  ["off", "Off"],
];

export function SourcesPanel() {
  const { sources } = useContents();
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
            choices={USES.filter(([use]) => use !== "check" || source.kind === "means")}
            onChange={(use) => act("sources.update", { id: source.id, use })}
          />
        </ImportCard>
      ))}
      <Warnings warnings={warnings ?? []} />
      <div className="row">
        <Button icon={Plus} look={sources.length === 0 ? "primary" : "plain"} onClick={() => importSource("stations")}>
          Stations…
        </Button>
        <Button icon={Plus} onClick={() => importSource("means")}>
          Block means…
        </Button>
      </div>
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
      {grids.map((grid) => (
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
