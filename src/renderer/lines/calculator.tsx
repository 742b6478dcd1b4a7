import { useState } from "react";
import { readingErrors, shipEotvos } from "../../shared/domain/eotvos.ts";
import { DEFAULT_PROCESSING, type NavigationErrors } from "../../shared/domain/survey.ts";
import { errorFacts, feelsMotion } from "../../shared/present/survey.ts";
import { formatNumber } from "../../shared/text.ts";
import { NumberField } from "../ui/fields.tsx";
import { Facts } from "../ui/layout.tsx";

interface FieldsProps<Name extends string> {
  /** Only the values that have a label get a field. */
  labels: Partial<Record<Name, string>>;
  values: Record<Name, number>;
  onChange(values: Record<Name, number>): unknown;
}

function NumberFields<Name extends string>({ labels, values, onChange }: FieldsProps<Name>) {
  return (
    <div className="field-pairs">
      {(Object.keys(labels) as Name[]).map((name) => (
        <NumberField
          key={name}
          label={labels[name]}
          value={values[name]}
          onCommit={(value) => onChange({ ...values, [name]: value })}
        />
      ))}
    </div>
  );
}

export function ErrorFields({
  unit,
  ...props
}: Omit<FieldsProps<keyof NavigationErrors>, "labels"> & { unit: string }) {
  const labels = {
    ...(feelsMotion(unit) && { heading: "± heading, °", speed: "± speed, knots" }),
    position: "± position, m",
    instrument: `± instrument, ${unit}`,
  };
  return <NumberFields labels={labels} {...props} />;
}

const PLAN_LABELS = {
  latitude: "Latitude, °",
  speed: "Speed, knots",
  heading: "Heading, °",
  gradient: "Gradient, mGal/km",
};

/** For a gravity line that is yet to be run. It changes nothing in the project. */
export function Calculator({ initial = DEFAULT_PROCESSING.errors }: { initial?: NavigationErrors }) {
  const [plan, setPlan] = useState({ latitude: 45, speed: 10, heading: 90, gradient: 2 });
  const [errors, setErrors] = useState(initial);
  return (
    <>
      <NumberFields labels={PLAN_LABELS} values={plan} onChange={setPlan} />
      <ErrorFields unit="mGal" values={errors} onChange={setErrors} />
      <Facts
        rows={[
          ["Eötvös correction", `${formatNumber(shipEotvos(plan), 2)} mGal`],
          ...errorFacts(readingErrors(plan, plan.gradient, errors), "mGal"),
        ]}
      />
    </>
  );
}
