import { METHOD_NAMES, type MethodName } from "../../shared/domain/methods.ts";
import { METHOD_LABELS } from "../../shared/present/methods.ts";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { type Choices, SelectField } from "../ui/fields.tsx";

export const METHOD_CHOICES: Choices<MethodName> = METHOD_NAMES.map((name) => [name, METHOD_LABELS[name]]);

/** Sets the method of the results, the exports and the report. */
export function MethodChoice() {
  const { method } = useContents().settings;
  const choose = (name: MethodName) => act("settings.update", { method: name });
  return <SelectField label="Method" value={method} choices={METHOD_CHOICES} onChange={choose} />;
}
