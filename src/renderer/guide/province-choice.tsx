import type { Derivation } from "../../shared/domain/nogap.ts";
import { useView, type View } from "../state/view.ts";
import { SelectField } from "../ui/fields.tsx";

/** Each of the lesser methods has a choice of its own: one needs control just where another is meant for none. */
function placeOf({ workspace, variation }: View) {
  return workspace === "variations" ? variation : workspace;
}

/** Of a method's provinces, the one that the analyst is working on, or else the first: the whole region. */
export function useChosenProvince<Province extends { id: string }>(provinces: Province[]): Province {
  const id = useView((view) => view.chosenProvinces[placeOf(view)]);
  return provinces.find((province) => province.id === id) ?? provinces[0];
}

export function chooseProvince(id: string): void {
  useView.setState((view) => ({ chosenProvinces: { ...view.chosenProvinces, [placeOf(view)]: id } }));
}

export function ProvinceChoice({ provinces }: { provinces: { id: string; name: string }[] }) {
  const { id } = useChosenProvince(provinces);
  return (
    provinces.length > 1 && (
      <SelectField
        label="Province"
        value={id}
        choices={provinces.map((each) => [each.id, each.name])}
        onChange={chooseProvince}
      />
    )
  );
}

/** The whole region, and then the provinces that have most to show. */
export function DerivationChoice({ derivations: [wholeRegion, ...provinces] }: { derivations: Derivation[] }) {
  const ordered = [wholeRegion, ...provinces.toSorted((a, b) => b.controlCount - a.controlCount)];
  return (
    <ProvinceChoice
      provinces={ordered.map(({ id, name, controlCount }) => ({ id, name: `${name} (${controlCount} control)` }))}
    />
  );
}
