import { Plus } from "lucide-react";
import type { CollocationResult } from "../../shared/domain/method-results.ts";
import { describeObservations, TREND, trendTable } from "../../shared/present/collocation.ts";
import { importGrid } from "../data/import-grid.tsx";
import { MethodWarnings } from "../guide/blocks-step.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BlockMap } from "../map/block-map.tsx";
import { useContents } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { PlainTable } from "../ui/plain-table.tsx";

export function TrendStep({ result }: { result: CollocationResult }) {
  const { fit } = result;
  const controls = (
    <div className="section">
      <TrendChoices usesReference={fit?.usesReference ?? false} />
      <Button icon={Plus} onClick={() => importGrid("field")}>
        Field…
      </Button>
      {fit && <p className="hint">{describeObservations(fit)}</p>}
      <MethodWarnings result={result} />
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Choose the trend"
      guidance={
        "The trend is the part of the anomaly that follows what is known everywhere. Far from any station the " +
        "prediction falls back on it. Smoothed heights stand for the compensation of the relief."
      }
      equations={["trend"]}
      controls={controls}
      table={fit && <PlainTable table={trendTable(fit)} />}
    >
      <BlockMap result={result} quantity={TREND} />
    </StepLayout>
  );
}

function TrendChoices({ usesReference }: { usesReference: boolean }) {
  const [{ elevation, provinces, geology, omittedFields }, update] = useOptions("collocation");
  const fields = useContents().grids.filter((grid) => grid.quantity === "field");
  const toggleField = (id: string, isUsed: boolean) =>
    update({ omittedFields: isUsed ? omittedFields.filter((other) => other !== id) : [...omittedFields, id] });
  return (
    <>
      <Checkbox label="Elevation" checked={elevation} onChange={(isUsed) => update({ elevation: isUsed })} />
      {!usesReference && (
        <>
          <Checkbox
            label="A level for each province"
            checked={provinces}
            onChange={(isUsed) => update({ provinces: isUsed })}
          />
          <Checkbox label="Geologic corrections" checked={geology} onChange={(isUsed) => update({ geology: isUsed })} />
        </>
      )}
      {fields.map(({ id, name }) => (
        <Checkbox
          key={id}
          label={name}
          checked={!omittedFields.includes(id)}
          onChange={(isUsed) => toggleField(id, isUsed)}
        />
      ))}
      {usesReference && (
        <p className="hint">
          Provinces and geologic corrections are left out, as the satellite model already holds their effect.
        </p>
      )}
    </>
  );
}
