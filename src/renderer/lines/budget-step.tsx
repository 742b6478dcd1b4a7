import { useMemo, useState } from "react";
import { errorFacts, lineErrorsTable, UNTIMED_BUDGET_NOTE } from "../../shared/present/survey.ts";
import { errorProfiles } from "../../shared/present/survey-profiles.ts";
import { StepLayout } from "../guide/guide.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { Facts, Message } from "../ui/layout.tsx";
import { Calculator, ErrorFields } from "./calculator.tsx";
import { LineTable, LinkedProfiles } from "./line-views.tsx";
import { change, type SurveyProps } from "./survey-context.ts";

export function BudgetStep(props: SurveyProps) {
  const { survey, result } = props;
  const [isPlanning, setIsPlanning] = useState(false);
  const table = useMemo(() => lineErrorsTable(result), [result]);
  const { errors } = survey.processing;
  const controls = (
    <div className="section">
      <Checkbox label="Calculate for a planned line instead" checked={isPlanning} onChange={setIsPlanning} />
      {isPlanning ? (
        <Calculator initial={errors} />
      ) : (
        <>
          <ErrorFields unit={result.unit} values={errors} onChange={(changed) => change(survey, { errors: changed })} />
          <Facts rows={errorFacts(result.errors, result.unit)} />
          <p className="hint">These are the rms over the survey. The table gives each line's, in {result.unit}.</p>
          {!result.hasTimes && survey.quantity === "gravity" && <Message kind="warning">{UNTIMED_BUDGET_NOTE}</Message>}
        </>
      )}
    </div>
  );
  return (
    <StepLayout
      title="See what the navigation allows"
      guidance="Give the errors that you expect. The bound adds what each costs; the root sum of squares takes them as independent."
      equations={survey.quantity === "gravity" ? ["eotvosError", "positionError"] : ["positionError"]}
      controls={controls}
      table={<LineTable result={result} table={table} />}
    >
      <LinkedProfiles {...props} plotsOf={errorProfiles} />
    </StepLayout>
  );
}
