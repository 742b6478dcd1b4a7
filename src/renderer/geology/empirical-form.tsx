import type { Structure, StructureResult } from "../../shared/domain/geology.ts";
import { STRUCTURE_TYPE_KEYS, STRUCTURE_TYPES } from "../../shared/domain/structure-types.ts";
import { describeType } from "../../shared/present/geology.ts";
import { formatNumber } from "../../shared/text.ts";
import { act } from "../state/notices.ts";
import { askForText } from "../ui/dialog.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { Facts } from "../ui/layout.tsx";

const TYPE_CHOICES = [[null, "None"] as const, ...STRUCTURE_TYPE_KEYS.map((key) => [key, describeType(key)] as const)];

export function EmpiricalForm({
  structure,
  computed,
}: {
  structure: Structure;
  computed: StructureResult | undefined;
}) {
  const { id, type, sedimentThickness, overruled } = structure;
  const update = (changes: Partial<Structure>) => act("structures.update", { ...changes, id });
  const fullThickness = type && STRUCTURE_TYPES[type].fullThickness;
  const value = computed?.fullValues.empirical ?? null;

  async function overrule(typed: number) {
    const note = await askForText({
      title: `Overrule the table with ${formatNumber(typed, 1)} mGal`,
      label: "Why, for the report",
      initial: overruled?.note,
      action: "Overrule",
    });
    if (note) await update({ overruled: { value: typed, note } });
  }

  return (
    <>
      <SelectField label="Type" value={type} choices={TYPE_CHOICES} onChange={(chosen) => update({ type: chosen })} />
      {fullThickness && (
        <NumberField
          label="Mean sediment thickness, m"
          value={sedimentThickness}
          whenEmpty={`${fullThickness.toFixed(0)} or more`}
          onCommit={(metres) => update({ sedimentThickness: metres })}
          onClear={() => update({ sedimentThickness: null })}
        />
      )}
      <NumberField
        label="Overrule with, mGal"
        value={overruled?.value ?? null}
        whenEmpty="The table stands"
        onCommit={overrule}
        onClear={() => update({ overruled: null })}
      />
      {overruled && <p className="hint">{overruled.note}</p>}
      {value !== null && <Facts rows={[["For a block that it fills", `${formatNumber(value, 1)} mGal`]]} />}
    </>
  );
}
