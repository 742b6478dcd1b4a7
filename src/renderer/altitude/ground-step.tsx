import { Plus } from "lucide-react";
import { useState } from "react";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { importGrid } from "../data/import-grid.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { useContents, useSession } from "../state/session.ts";
import { Awaited } from "../ui/awaited.tsx";
import { Button } from "../ui/button.tsx";
import { Checkbox, NumberField, SelectField } from "../ui/fields.tsx";
import { FieldMap } from "./field-map.tsx";
import { useAltitude, useAltitudeOptions } from "./use-altitude.ts";

/** The id of the grid that the analyst then imports, if they do. */
async function importContinued(): Promise<string | undefined> {
  const lastGrid = () => useSession.getState().snapshot?.contents.grids.at(-1)?.id;
  const before = lastGrid();
  await importGrid("continued");
  return lastGrid() === before ? undefined : lastGrid();
}

function GroundControls() {
  const [options, update] = useAltitudeOptions();
  const { grids, settings } = useContents();
  const offered = grids.filter(({ quantity }) => quantity !== "elevation").map(({ id, name }) => [id, name] as const);
  const importAs = async (key: "gridId" | "errorGridId") => {
    const id = await importContinued();
    if (id) await update({ errorGridId: null, [key]: id });
  };
  return (
    <div className="section">
      <SelectField
        label="Continue"
        value={options.gridId}
        choices={[[null, `Free-air block means, by ${METHOD_LABELS[settings.method]}`], ...offered]}
        onChange={(gridId) => update({ gridId, errorGridId: null })}
      />
      {options.gridId === null ? (
        <SelectField
          label="Fill blocks without data"
          value={options.filling}
          choices={[
            ["prediction", "From the prediction"],
            ["neighbours", "From their neighbours"],
          ]}
          onChange={(filling) => update({ filling })}
        />
      ) : (
        <>
          <SelectField
            label="Its standard errors"
            value={options.errorGridId}
            choices={[[null, "Not known"], ...offered.filter(([id]) => id !== options.gridId)]}
            onChange={(errorGridId) => update({ errorGridId })}
          />
          <Checkbox
            label="Its values are means over their cells"
            checked={options.areMeans ?? false}
            onChange={(areMeans) => update({ areMeans })}
          />
        </>
      )}
      <div className="row">
        <Button icon={Plus} onClick={() => importAs("gridId")}>
          Grid…
        </Button>
        {options.gridId !== null && (
          <Button icon={Plus} onClick={() => importAs("errorGridId")}>
            Grid of errors…
          </Button>
        )}
      </div>
      <NumberField
        label="The data lie at, m above sea level"
        value={options.level}
        whenEmpty="On the ground"
        onCommit={(level) => update({ level })}
        onClear={() => update({ level: null })}
      />
    </div>
  );
}

export function GroundStep() {
  const answer = useAltitude("altitude.field");
  const [showsFilled, setShowsFilled] = useState(true);
  const toolbar = <Checkbox label="Show the filled blocks" checked={showsFilled} onChange={setShowsFilled} />;
  return (
    <StepLayout
      title="Choose what to continue"
      guidance={
        "Gravity at altitude is a weighted mean of the anomalies below, so every block needs a value. Data on the ground are " +
        "taken to lie in a plane at its mean height. Blocks should be no larger than the height above them."
      }
      equations={["continuation", "emptyBlock"]}
      controls={<GroundControls />}
    >
      <Awaited answer={answer}>
        {(field) => <FieldMap field={field} layer={showsFilled ? "below" : "filled"} toolbar={toolbar} />}
      </Awaited>
    </StepLayout>
  );
}
