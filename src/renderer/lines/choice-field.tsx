import type { Processing, Survey } from "../../shared/domain/survey.ts";
import { formatTick } from "../../shared/text.ts";
import { NumberField } from "../ui/fields.tsx";
import { change } from "./survey-context.ts";

type NumberChoice = {
  [Key in keyof Processing]: Processing[Key] extends number | null ? Key : never;
}[keyof Processing];

interface ChoiceFieldProps {
  survey: Survey;
  name: NumberChoice;
  label: string;
  /** What an empty field means: words, or the value that the data suggest. Without it, the field cannot be left empty. */
  whenEmpty?: string | number;
}

export function ChoiceField({ survey, name, label, whenEmpty }: ChoiceFieldProps) {
  return (
    <NumberField
      label={label}
      value={survey.processing[name]}
      whenEmpty={typeof whenEmpty === "number" ? `Automatic: ${formatTick(whenEmpty)}` : whenEmpty}
      onCommit={(value) => change(survey, { [name]: value })}
      onClear={whenEmpty === undefined ? undefined : () => change(survey, { [name]: null })}
    />
  );
}
