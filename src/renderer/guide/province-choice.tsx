import { useView } from "../state/view.ts";
import { SelectField } from "../ui/fields.tsx";

/** Of a method's provinces, the one that the analyst is working on, or else the first: the whole region. */
export function useChosenProvince<Province extends { id: string }>(provinces: Province[]): Province {
  const id = useView((view) => view.chosenProvinces[view.workspace]);
  return provinces.find((province) => province.id === id) ?? provinces[0];
}

export function chooseProvince(id: string): void {
  useView.setState(({ chosenProvinces, workspace }) => ({ chosenProvinces: { ...chosenProvinces, [workspace]: id } }));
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
