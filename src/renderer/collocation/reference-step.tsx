import { useMemo } from "react";
import type { CollocationResult } from "../../shared/domain/method-results.ts";
import { fieldsOf, REFERENCE_FIELD } from "../../shared/domain/records.ts";
import { METHOD_SUMMARIES } from "../../shared/present/methods.ts";
import { fieldQuantity, QUANTITIES } from "../../shared/present/quantities.ts";
import { ModelPanel } from "../data/imports-panel.tsx";
import { MethodWarnings } from "../guide/blocks-step.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BlockMap } from "../map/block-map.tsx";
import { useContents } from "../state/session.ts";
import { Checkbox } from "../ui/fields.tsx";

export function ReferenceStep({ result }: { result: CollocationResult }) {
  const contents = useContents();
  const [{ reference }, update] = useOptions("collocation");
  const name = fieldsOf(contents).find(({ id }) => id === REFERENCE_FIELD)?.name;
  const quantity = useMemo(() => (name ? fieldQuantity(REFERENCE_FIELD, name) : QUANTITIES.stations), [name]);
  const controls = (
    <>
      <ModelPanel>
        <Checkbox
          label="Use it as the reference"
          checked={reference}
          onChange={(isUsed) => update({ reference: isUsed })}
        />
      </ModelPanel>
      <div className="section">
        <MethodWarnings result={result} />
      </div>
    </>
  );
  return (
    <StepLayout
      result={result}
      title="Choose a satellite reference"
      guidance={METHOD_SUMMARIES.collocation.text}
      equations={["collocation", "satellite"]}
      controls={controls}
    >
      <BlockMap result={result} quantity={quantity} showsStations />
    </StepLayout>
  );
}
