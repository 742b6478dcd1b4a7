import { Plus, RotateCcw, Spline, Trash2 } from "lucide-react";
import {
  COMPONENT_KINDS,
  type CollocationFit,
  type Component,
  type CovarianceModel,
  MOST_COMPONENTS,
} from "../../shared/domain/collocation.ts";
import { COMPONENT_NAMES, SATELLITE_COVARIANCE_NOTE } from "../../shared/present/collocation.ts";
import { formatNumber } from "../../shared/text.ts";
import { useOptions } from "../guide/use-options.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Checkbox, NumberField, SelectField } from "../ui/fields.tsx";

/** Small enough that adding it does not upset the model. */
const NEW_COMPONENT: Component = { kind: "hirvonen", variance: 10, range: 50 };

/** A fitted figure has more digits than its field can show. */
const rounded = (value: number) => Number(value.toPrecision(5));

interface ModelProps {
  model: CovarianceModel;
  onChange(model: CovarianceModel): unknown;
}

/** The first change takes the fitted model over as the analyst's own. */
export function ModelEditor({ fit }: { fit: CollocationFit }) {
  const [options, update] = useOptions("collocation");
  const model = options.model ?? fit.model;
  const change = (changed: CovarianceModel) => update({ model: changed });
  return (
    <>
      <div className="row">
        <strong>{options.model ? "Your model" : "Fitted model"}</strong>
        <span className="spacer" />
        <Button icon={RotateCcw} disabled={!options.model} onClick={() => update({ model: null })}>
          Back to the fitted one
        </Button>
      </div>
      {!model.polynomial && <Components model={model} onChange={change} />}
      <Button icon={Spline} disabled={!fit.throughPoints} onClick={() => update({ model: fit.throughPoints })}>
        Fit to the plotted points
      </Button>
      {!model.polynomial && fit.usesReference && <p className="hint">{SATELLITE_COVARIANCE_NOTE}</p>}
      <NumberField
        label="Noise of a station, mGal²"
        value={rounded(model.noise)}
        onCommit={(noise) => change({ ...model, noise })}
      />
      <PolynomialChoice fit={fit} model={model} onChange={change} />
      <Checkbox
        label="Adapt it to the data around each block"
        checked={options.localScale}
        onChange={(localScale) => update({ localScale })}
      />
    </>
  );
}

function Components({ model, onChange }: ModelProps) {
  const { components } = model;
  const replace = (changed: Component[]) => onChange({ ...model, components: changed });
  return (
    <>
      {components.map((component, index) => (
        <ComponentRow
          key={index}
          name={`Component ${index + 1}`}
          component={component}
          onChange={(changes) => replace(components.with(index, { ...component, ...changes }))}
          onRemove={components.length > 1 ? () => replace(components.toSpliced(index, 1)) : undefined}
        />
      ))}
      <Button
        icon={Plus}
        disabled={components.length >= MOST_COMPONENTS}
        onClick={() => replace([...components, NEW_COMPONENT])}
      >
        Add a component
      </Button>
    </>
  );
}

interface ComponentRowProps {
  name: string;
  component: Component;
  onChange(changes: Partial<Component>): unknown;
  onRemove?(): unknown;
}

function ComponentRow({ name, component, onChange, onRemove }: ComponentRowProps) {
  return (
    <fieldset className="component-row" aria-label={name}>
      <SelectField
        label="Kind"
        value={component.kind}
        choices={COMPONENT_KINDS.map((kind) => [kind, COMPONENT_NAMES[kind]])}
        onChange={(kind) => onChange({ kind })}
      />
      <NumberField
        label="C₀, mGal²"
        value={rounded(component.variance)}
        onCommit={(variance) => onChange({ variance })}
      />
      <NumberField label="Range, km" value={rounded(component.range)} onCommit={(range) => onChange({ range })} />
      <IconButton icon={Trash2} label={`Remove ${name.toLowerCase()}`} disabled={!onRemove} onClick={onRemove} />
    </fieldset>
  );
}

function PolynomialChoice({ fit, model, onChange }: ModelProps & { fit: CollocationFit }) {
  const polynomial = model.polynomial ?? fit.polynomial?.model.polynomial;
  if (!polynomial) return <p className="hint">There are too few classes of distance for Rapp's polynomial.</p>;
  const isUsed = model.polynomial !== null;
  return (
    <>
      <Checkbox
        label="Use Rapp's polynomial instead"
        checked={isUsed}
        onChange={(isWanted) => onChange({ ...model, polynomial: isWanted ? polynomial : null })}
      />
      <p className="hint">
        It follows the plotted points out to {formatNumber(polynomial.reach, 0)} km.
        {!isUsed &&
          !fit.polynomial?.isValid &&
          " On these data it is not positive definite, unless the noise is raised."}
      </p>
    </>
  );
}
