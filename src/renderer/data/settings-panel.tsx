import { useState } from "react";
import {
  BLOCK_MINUTES,
  BLOCK_SIZES,
  blockOfId,
  describeBlockSize,
  describeRegion,
} from "../../shared/domain/blocks.ts";
import { NORMAL_GRAVITY_FORMULAS, NORMAL_GRAVITY_NAMES } from "../../shared/domain/conventions.ts";
import { type Region, regionFromEdges } from "../../shared/domain/geometry.ts";
import { describeElevationError } from "../../shared/present/overview.ts";
import { countOf } from "../../shared/text.ts";
import { call } from "../state/host.ts";
import { act } from "../state/notices.ts";
import { useContents, useResult, useSnapshot } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";
import { useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { ask, Dialog } from "../ui/dialog.tsx";
import { Equations } from "../ui/equations.tsx";
import { Checkbox, DraftField, NumberField, parseTyped, SelectField } from "../ui/fields.tsx";
import { Message, Section } from "../ui/layout.tsx";
import { useSending } from "../ui/use-sending.ts";

export function RegionPanel() {
  const { settings } = useContents();
  const region = useResult()?.region ?? settings.region;
  const edit = () => ask((finish) => <RegionDialog region={region} close={() => finish(null)} />);
  return (
    <Section title="Region">
      <p>
        {region ? describeRegion(region) : "None yet"}
        {!settings.region && <span className="hint"> (follows the data)</span>}
      </p>
      <div className="row bottom">
        <SelectField
          label="Block size"
          value={settings.blockSize}
          choices={BLOCK_SIZES.map((size) => [size, describeBlockSize(size)])}
          onChange={(blockSize) => act("settings.update", { blockSize })}
        />
        <Button onClick={edit}>Set the region…</Button>
      </div>
      <SupportedSize />
      <DormantDecisions />
    </Section>
  );
}

function SupportedSize() {
  const { contents, fingerprints } = useSnapshot();
  const { sources, settings } = contents;
  const hasStations = sources.some(({ kind, use }) => kind === "stations" && use === "data");
  const { value: size } = useAnswer("stations.supportedBlockSize", hasStations ? {} : null, fingerprints.stations);
  if (!size || BLOCK_MINUTES[size] >= Math.min(BLOCK_MINUTES[settings.blockSize], BLOCK_MINUTES["1d"])) return null;
  return <p className="hint">The stations are dense enough for blocks of {describeBlockSize(size)}.</p>;
}

/** A decision belongs to one block, so another block size sets it aside. */
function DormantDecisions() {
  const { settings, pins, marks, exclusions, corrections } = useContents();
  const bySize = Map.groupBy([...pins, ...marks, ...exclusions, ...corrections], ({ id }) => blockOfId(id).size);
  bySize.delete(settings.blockSize);
  return [...bySize].map(([size, decisions]) => (
    <Message key={size} kind="info">
      Set aside until blocks are of {describeBlockSize(size)} again: {countOf(decisions.length, "decision")} on single
      blocks (pins, marks, exclusions, typed corrections).
    </Message>
  ));
}

const EDGES = [
  ["west", "West, ° E"],
  ["east", "East, ° E"],
  ["south", "South, ° N"],
  ["north", "North, ° N"],
] as const;

function RegionDialog({ region, close }: { region: Region | null; close(): void }) {
  const [texts, setTexts] = useState(EDGES.map(([edge]) => (region ? String(Number(region[edge].toFixed(5))) : "")));
  const { send, problem, setProblem } = useSending(close);

  function choose(chosen: Region | null) {
    useView.setState({ mapExtent: null });
    return send(call("settings.update", { region: chosen }));
  }
  function apply() {
    const [west, east, south, north] = texts.map(parseTyped);
    if (!Number.isFinite(west + east + south + north)) return setProblem("Give all four edges as numbers, in degrees.");
    return choose(regionFromEdges(west, east, south, north));
  }

  return (
    <Dialog title="Region to predict" action={{ label: "Apply", run: apply }} problem={problem} onCancel={close}>
      <p>
        Every block of the region gets a value. Data outside it still serve as control. West and south are negative.
      </p>
      <div className="row">
        {EDGES.map(([edge, label], index) => (
          <DraftField
            key={edge}
            label={label}
            value={texts[index]}
            onChange={(text) => setTexts(texts.with(index, text))}
          />
        ))}
      </div>
      <Button onClick={() => choose(null)}>Follow the data instead</Button>
    </Dialog>
  );
}

export function ReductionPanel({ onMore }: { onMore(): void }) {
  const { conventions, elevationError, useStationHeights, datumError } = useContents().settings;
  const estimate = useResult()?.elevationError;
  return (
    <Section title="Reduction">
      <div className="row">
        <SelectField
          label="Normal gravity γ"
          value={conventions.normalGravity}
          choices={NORMAL_GRAVITY_FORMULAS.map((formula) => [formula, NORMAL_GRAVITY_NAMES[formula]])}
          onChange={(normalGravity) => act("settings.update", { conventions: { ...conventions, normalGravity } })}
        />
        <NumberField
          label="Density ρ, g/cm³"
          value={conventions.density}
          onCommit={(density) => act("settings.update", { conventions: { ...conventions, density } })}
        />
      </div>
      <Equations names={["unreduced", "freeAir", "bouguer"]} />
      <Button onClick={onMore}>Terrain and other reductions…</Button>
      <Checkbox
        label="Correct mean elevations by station heights"
        checked={useStationHeights}
        onChange={(isWanted) => act("settings.update", { useStationHeights: isWanted })}
      />
      <NumberField
        label="Error of a mean elevation, m"
        value={elevationError}
        whenEmpty={estimate ? describeElevationError(estimate) : "Estimated from the stations"}
        onCommit={(metres) => act("settings.update", { elevationError: metres })}
        onClear={() => act("settings.update", { elevationError: null })}
      />
      <NumberField
        label="Error of the survey's datum, mGal"
        value={datumError}
        onCommit={(milligals) => act("settings.update", { datumError: milligals })}
      />
    </Section>
  );
}
