import { useMemo, useState } from "react";
import type { AltitudeBudget, SurveyPlan } from "../../shared/domain/altitude.ts";
import {
  BUDGET_NOTE,
  budgetFacts,
  budgetPlot,
  budgetTable,
  chosenHeightTable,
  describePlan,
  groundTable,
  planPlot,
  planTable,
} from "../../shared/present/altitude-budget.ts";
import { ExportButton } from "../exporting/export-file.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { PlotColumns } from "../plots/plot-columns.tsx";
import { Awaited } from "../ui/awaited.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { Facts, Message, Warnings } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { HeightField } from "./field-steps.tsx";
import { useAltitude, useAltitudeOptions } from "./use-altitude.ts";

const TABLES = {
  "By height, numerical integrals": (budget: AltitudeBudget) => budgetTable(budget, "numerical"),
  "By height, closed forms": (budget: AltitudeBudget) => budgetTable(budget, "closed"),
  "At the chosen height, both ways": chosenHeightTable,
  "On the ground: the four cases": groundTable,
};
const TABLE_NAMES = Object.keys(TABLES) as (keyof typeof TABLES)[];

const OHIO = { variance: 337, range: 40 };

function CovarianceChoice() {
  const [{ covariance }, update] = useAltitudeOptions();
  return (
    <>
      <SelectField
        label="Covariance"
        value={covariance !== null}
        choices={[
          [false, "Fitted to the data"],
          [true, "Hirvonen's, as typed"],
        ]}
        onChange={(isTyped) => update({ covariance: isTyped ? OHIO : null })}
      />
      {covariance && (
        <div className="row">
          <NumberField
            label="C₀, mGal²"
            value={covariance.variance}
            onCommit={(variance) => update({ covariance: { ...covariance, variance } })}
          />
          <NumberField
            label="d, km"
            value={covariance.range}
            onCommit={(range) => update({ covariance: { ...covariance, range } })}
          />
        </div>
      )}
    </>
  );
}

function LengthField({ label, name }: { label: string; name: "stationSpacing" | "surveyRadius" }) {
  const [options, update] = useAltitudeOptions();
  return (
    <NumberField
      label={label}
      value={options[name]}
      whenEmpty="From the data"
      onCommit={(length) => update({ [name]: length })}
      onClear={() => update({ [name]: null })}
    />
  );
}

export function BudgetStep() {
  const answer = useAltitude("altitude.budget");
  const budget = answer.value;
  const [tableName, setTableName] = useState(TABLE_NAMES[0]);
  const plots = useMemo(
    () => (budget ? [budgetPlot(budget, "numerical"), budgetPlot(budget, "closed")] : []),
    [budget],
  );
  const controls = (
    <div className="section">
      {budget && <Facts rows={budgetFacts(budget)} />}
      <SelectField
        label="Table, in mGal"
        value={tableName}
        choices={TABLE_NAMES.map((name) => [name, name])}
        onChange={setTableName}
      />
      <CovarianceChoice />
      <div className="row">
        <LengthField label="Station spacing, km" name="stationSpacing" />
        <LengthField label="Survey radius, km" name="surveyRadius" />
      </div>
      <ExportButton what={{ kind: "budget" }} noun="budget" disabled={!budget} />
      <Warnings warnings={budget?.warnings ?? []} />
    </div>
  );
  return (
    <StepLayout
      title="Read the error budget"
      guidance={BUDGET_NOTE}
      equations={["representation", "representationAtHeight"]}
      controls={controls}
      table={budget && <PlainTable table={TABLES[tableName](budget)} />}
    >
      <Awaited answer={answer}>{() => <PlotColumns plots={plots} subject="Altitude" />}</Awaited>
    </StepLayout>
  );
}

function PlanPlot({ plan }: { plan: SurveyPlan }) {
  return <PlotColumns plots={useMemo(() => [planPlot(plan)], [plan])} subject="Altitude" />;
}

export function PlanStep() {
  const [{ wantedError, height }, update] = useAltitudeOptions();
  const answer = useAltitude("altitude.plan");
  const controls = (
    <div className="section">
      <HeightField />
      <NumberField
        label="Wanted accuracy, mGal"
        value={wantedError}
        onCommit={(error) => update({ wantedError: error })}
      />
      <CovarianceChoice />
      {answer.value && !answer.isPending && <Message kind="info">{describePlan(answer.value, height)}</Message>}
    </div>
  );
  return (
    <StepLayout
      title="Plan a ground survey"
      guidance={
        "How small must the blocks be, and how far must the survey reach? Half of the wanted variance goes to each. " +
        "The errors of the plane and of topography come on top, as no survey lessens them."
      }
      equations={["representationAtHeight"]}
      controls={controls}
      table={answer.value && <PlainTable table={planTable(answer.value)} />}
    >
      <Awaited answer={answer}>{(plan) => <PlanPlot plan={plan} />}</Awaited>
    </StepLayout>
  );
}
