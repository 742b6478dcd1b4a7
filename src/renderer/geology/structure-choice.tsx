import type { Structure } from "../../shared/domain/geology.ts";
import { useContents } from "../state/session.ts";
import { select } from "../state/view.ts";
import { SelectField } from "../ui/fields.tsx";

export function StructureChoice({ structure }: { structure: Structure | undefined }) {
  const { structures } = useContents();
  const choices = structures.map(({ id, name }) => [id, name] as const);
  return (
    structure && (
      <SelectField
        label="Structure"
        value={structure.id}
        choices={choices}
        onChange={(id) => select("structures", [id])}
      />
    )
  );
}
