import type { Processing, Survey } from "../../shared/domain/survey.ts";
import { NumberField } from "../ui/fields.tsx";
import { change } from "./survey-context.ts";

type NumberChoice = {
  [Key in keyof Processing]: Processing[Key] extends number | null ? Key : never;
}[keyof Processing];

interface ChoiceFieldProps {
  survey: Survey;
  name: NumberChoice;
  label: string;
  /** What an empty field means. Without it, the field cannot be left empty. */
  whenEmpty?: string;
}

export function ChoiceField({ survey, name, label, whenEmpty }: ChoiceFieldProps) {
  return (
    <NumberField
      label={label}
      value={survey.processing[name]}
      whenEmpty={whenEmpty}
      onCommit={(value) => change(survey, { [name]: value })}
      onClear={whenEmpty ? () => change(survey, { [name]: null }) : undefined}
    />
  );
}
