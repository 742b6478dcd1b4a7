import { useMemo } from "react";
import type { Province } from "../../shared/domain/records.ts";
import { useContents } from "../state/session.ts";
import { useView } from "../state/view.ts";

/** In the order in which they were picked, without those that have since been removed. */
export function useSelectedProvinces(): Province[] {
  const { provinces } = useContents();
  const ids = useView((view) => view.provinces);
  return useMemo(
    () => [...ids].flatMap((id) => provinces.find((province) => province.id === id) ?? []),
    [ids, provinces],
  );
}
