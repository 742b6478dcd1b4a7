import { type ReactNode, useMemo, useState } from "react";
import { LEVELLINGS } from "../../shared/domain/survey.ts";
import {
  crossingsTable,
  frequencyTable,
  misclosureHistogram,
  misclosureTable,
  type Stage,
  timePlot,
} from "../../shared/present/crossings.ts";
import type { EquationName } from "../../shared/present/equations.ts";
import { describePrecision, LEVELLING_CAUTION, LEVELLING_NAMES, linesTable } from "../../shared/present/survey.ts";
import { formatCount } from "../../shared/text.ts";
import { ExportButton } from "../exporting/export-file.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { PlotColumns } from "../plots/plot-columns.tsx";
import { SelectField } from "../ui/fields.tsx";
import { Facts, Message, Warnings } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { ChoiceField } from "./choice-field.tsx";
import { CrossingMap } from "./crossing-map.tsx";
import { LineTable } from "./line-views.tsx";
import { change, pickLine, type SurveyProps } from "./survey-context.ts";

const TABLE_NAMES = ["Figures", "Frequencies", "Crossings, largest first", "Lines"] as const;

interface MisclosuresProps extends SurveyProps {
  stage: Stage;
  title: string;
  guidance: string;
  equations?: EquationName[];
  children: ReactNode;
}

function Misclosures({ survey, result, stage, children, ...step }: MisclosuresProps) {
  const [tableName, setTableName] = useState<(typeof TABLE_NAMES)[number]>("Figures");
  const [marked, setMarked] = useState<number>();
  const plots = useMemo(
    () => [misclosureHistogram(result, stage), timePlot(result)].filter((plot) => plot !== null),
    [result, stage],
  );
  const table = useMemo(() => {
    const makers = [misclosureTable, frequencyTable, crossingsTable, linesTable];
    return makers[TABLE_NAMES.indexOf(tableName)](result, stage);
  }, [result, stage, tableName]);
  const mark = ([id]: string[]) => {
    setMarked(Number(id));
    pickLine(result.crossings.first[Number(id)]);
  };
  const selection = tableName === "Crossings, largest first" ? { selected: String(marked), onSelect: mark } : {};
  const controls = (
    <div className="section">
      {children}
      <Message kind="info">{describePrecision(result)}</Message>
      <Warnings warnings={result.warnings} />
      <SelectField
        label="Table"
        value={tableName}
        choices={TABLE_NAMES.map((name) => [name, name])}
        onChange={setTableName}
      />
      <ExportButton what={{ kind: "crossings", id: survey.id }} noun="crossings" />
    </div>
  );
  const list =
    tableName === "Lines" ? (
      <LineTable result={result} table={table} />
    ) : (
      <PlainTable table={table} hint="No lines cross." {...selection} />
    );
  return (
    <StepLayout {...step} controls={controls} table={list}>
      <div className="columns">
        <CrossingMap result={result} stage={stage} marked={marked} />
        {result.misclosures.raw && <PlotColumns plots={plots} subject={survey.name} isStacked />}
      </div>
    </StepLayout>
  );
}

export function CrossingsStep(props: SurveyProps) {
  const { crossings, withinLines } = props.result;
  return (
    <Misclosures
      {...props}
      stage="difference"
      title="Judge the survey by its crossings"
      guidance="Where lines cross, one place is measured twice. These misclosures hold every error, and are the survey's only real test."
      equations={["precision", "misclosureBound"]}
    >
      <Facts
        rows={[
          ["Between lines", formatCount(crossings.first.length - withinLines)],
          ["Within a line", formatCount(withinLines)],
        ]}
      />
    </Misclosures>
  );
}

export function LevellingStep(props: SurveyProps) {
  const { survey, result } = props;
  const untimed = result.counts.untimed > 0 && result.levelling !== "none" && result.levelling !== "shift";
  return (
    <Misclosures
      {...props}
      stage={result.misclosures.heldOut ? "heldOut" : "difference"}
      title="Level, if there is cause"
      guidance={LEVELLING_CAUTION}
      equations={["levelling"]}
    >
      <SelectField
        label="Levelling"
        value={survey.processing.levelling}
        choices={LEVELLINGS.map((name) => [name, LEVELLING_NAMES[name]])}
        onChange={(levelling) => change(survey, { levelling })}
      />
      {survey.processing.levelling === "diurnal" && (
        <ChoiceField survey={survey} name="knotMinutes" label="A knot every, minutes" />
      )}
      {untimed && <Message kind="warning">Lines without times are only shifted. Step 1 lists them.</Message>}
    </Misclosures>
  );
}
