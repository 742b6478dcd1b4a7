import { Plus } from "lucide-react";
import { gradeProvincesTable } from "../../shared/present/grade.ts";
import { METHOD_SUMMARIES } from "../../shared/present/methods.ts";
import { QUANTITIES } from "../../shared/present/quantities.ts";
import { NoResult } from "../blocks/no-result.tsx";
import { importGrid } from "../data/import-grid.tsx";
import { BlocksStep, MethodWarnings } from "../guide/blocks-step.tsx";
import { Guide, StepLayout, type Steps } from "../guide/guide.tsx";
import { chooseProvince, useChosenProvince } from "../guide/province-choice.tsx";
import { useOptions } from "../guide/use-options.ts";
import { BlockMap } from "../map/block-map.tsx";
import { SurfaceMap } from "../map/surface-map.tsx";
import { useComputed } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { Checkbox, SelectField } from "../ui/fields.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { BandsStep, type GradeProps, PlotsStep } from "./line-steps.tsx";
import { MountainStep } from "./mountain-step.tsx";

const STEPS: Steps<GradeProps> = [
  ["Fields", FieldsStep],
  ["Plots", PlotsStep],
  ["Bands", BandsStep],
  ["Mountains", MountainStep],
  ["Contours", ContoursStep],
  ["Block means", BlocksStep],
];

export function GradeWorkspace() {
  const result = useComputed("grade").value;
  const province = useChosenProvince(result?.provinces ?? []);
  return result ? <Guide name="grade" steps={STEPS} props={{ result, province }} /> : <NoResult stage="grade" />;
}

function ProvincesTable({ result, province }: GradeProps) {
  return (
    <PlainTable table={gradeProvincesTable(result)} selected={province.id} onSelect={([id]) => chooseProvince(id)} />
  );
}

function FieldsStep(props: GradeProps) {
  const { result } = props;
  const controls = (
    <div className="section">
      <ul className="list">
        {result.fields.map(({ id, name }) => (
          <li key={id}>{name}</li>
        ))}
      </ul>
      <Button icon={Plus} onClick={() => importGrid("field")}>
        Field…
      </Button>
      <p className="hint">
        Basement depth, Moho depth, sediment thickness or velocity, as a grid, scattered points or contour lines.
      </p>
      <MethodWarnings result={result} />
    </div>
  );
  return (
    <StepLayout
      result={result}
      title="Gather the fields"
      guidance={METHOD_SUMMARIES.grade.text}
      equations={["grade"]}
      controls={controls}
      table={<ProvincesTable {...props} />}
    >
      <BlockMap result={result} quantity={QUANTITIES.stations} showsStations />
    </StepLayout>
  );
}

function ContoursStep(props: GradeProps) {
  const [{ carriesResidual, pointsPerSide }, update] = useOptions("grade");
  const controls = (
    <div className="section">
      <Checkbox
        label="Added points carry the interpolated residual"
        checked={carriesResidual}
        onChange={(checked) => update({ carriesResidual: checked })}
      />
      <p className="hint">
        Without it, as Wilcox prints the method, they lie on the line, and each station stands out as a spot.
      </p>
      <SelectField
        label="Added points in a block"
        value={pointsPerSide}
        choices={[3, 4, 6, 8, 10, 12].map((count) => [count, `${count} × ${count}`])}
        onChange={(count) => update({ pointsPerSide: count })}
      />
    </div>
  );
  return (
    <StepLayout
      result={props.result}
      title="Densify and contour"
      guidance={
        "The line gives each added point a value, and the stations' residuals are interpolated onto it, so " +
        "that the field honours them. Neither crosses a province boundary."
      }
      equations={["grade", "gradeCovariance"]}
      controls={controls}
      table={<ProvincesTable {...props} />}
    >
      <SurfaceMap surface={props.result.surface} />
    </StepLayout>
  );
}
