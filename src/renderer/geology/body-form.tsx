import { Box, Plus, Trash2 } from "lucide-react";
import { type Body, FIGURES } from "../../shared/domain/body.ts";
import { BASEMENT_DENSITY, ROCK_DENSITIES } from "../../shared/domain/density.ts";
import type { Structure } from "../../shared/domain/geology.ts";
import { FIGURE_DIMENSIONS, FIGURE_NAMES } from "../../shared/present/geology.ts";
import { act } from "../state/notices.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";

const DIMENSION_LABELS = {
  radius: "Radius, km",
  length: "Length, km",
  width: "Width, km",
  strike: "Strike, °",
  throw: "Throw, km",
};

const ROCKS = ROCK_DENSITIES.map(
  ([rock, density]) => [Number((density - BASEMENT_DENSITY).toFixed(2)), `${rock}, ${density}`] as const,
);

type Change = (changes: Partial<Body>) => unknown;

export function BodyForm({ structure: { id, body } }: { structure: Structure }) {
  const fitToOutline = () => act("structures.fitBody", { id });
  if (!body)
    return (
      <Button icon={Box} onClick={fitToOutline}>
        Model it as a body
      </Button>
    );
  const change: Change = (changes) => act("structures.update", { id, body: { ...body, ...changes } });
  const followsOutline = body.figure === "outline" || body.figure === "sheet";
  return (
    <>
      <SelectField
        label="Figure"
        value={body.figure}
        choices={FIGURES.map((figure) => [figure, FIGURE_NAMES[figure]])}
        onChange={(figure) => change({ figure })}
      />
      <div className="field-grid">
        {!followsOutline && (
          <NumberField label="Centre, ° E" value={body.longitude} onCommit={(longitude) => change({ longitude })} />
        )}
        {!followsOutline && (
          <NumberField label="Centre, ° N" value={body.latitude} onCommit={(latitude) => change({ latitude })} />
        )}
        {FIGURE_DIMENSIONS[body.figure].map((name) => (
          <NumberField
            key={name}
            label={DIMENSION_LABELS[name]}
            value={body[name]}
            onCommit={(value) => change({ [name]: value })}
            {...(name === "throw" && { whenEmpty: "Ends there", onClear: () => change({ throw: null }) })}
          />
        ))}
        <NumberField label="Top, km" value={body.top} onCommit={(top) => change({ top })} />
        <NumberField
          label="Compensated, %"
          value={100 * body.compensation}
          onCommit={(percent) => change({ compensation: percent / 100 })}
        />
      </div>
      {(body.figure === "sphere" || body.figure === "horizontal-cylinder") && (
        <p className="hint">Its diameter runs from its top to its bottom.</p>
      )}
      <Layers body={body} change={change} />
      <div className="row">
        {!followsOutline && <Button onClick={fitToOutline}>Fit to the outline</Button>}
        <Button icon={Trash2} onClick={() => act("structures.update", { id, body: null })}>
          Remove the body
        </Button>
      </div>
    </>
  );
}

function Layers({ body: { layers }, change }: { body: Body; change: Change }) {
  const deepest = layers[layers.length - 1];
  return (
    <>
      {layers.map((layer, index) => {
        const set = (changes: Partial<typeof layer>) =>
          change({ layers: layers.with(index, { ...layer, ...changes }) });
        const isListed = ROCKS.some(([contrast]) => contrast === layer.contrast);
        return (
          <fieldset key={index} className="card" aria-label={`Layer ${index + 1}`}>
            <div className="row bottom">
              <NumberField label="Bottom, km" value={layer.bottom} onCommit={(bottom) => set({ bottom })} />
              <NumberField label="Contrast, g/cm³" value={layer.contrast} onCommit={(contrast) => set({ contrast })} />
              {layers.length > 1 && (
                <IconButton
                  icon={Trash2}
                  label={`Remove layer ${index + 1}`}
                  onClick={() => change({ layers: layers.toSpliced(index, 1) })}
                />
              )}
            </div>
            <SelectField
              label={`Or a rock, against basement of ${BASEMENT_DENSITY}`}
              value={layer.contrast}
              choices={isListed ? ROCKS : [[layer.contrast, "Other"], ...ROCKS]}
              onChange={(contrast) => set({ contrast })}
            />
          </fieldset>
        );
      })}
      <Button
        icon={Plus}
        disabled={layers.length >= 12}
        onClick={() => change({ layers: [...layers, { ...deepest, bottom: deepest.bottom + 1 }] })}
      >
        Add a layer below
      </Button>
    </>
  );
}
