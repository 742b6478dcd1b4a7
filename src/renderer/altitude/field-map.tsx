import { type ReactNode, useMemo } from "react";
import type { AltitudeField } from "../../shared/domain/altitude.ts";
import { type FieldLayer, layerOf } from "../../shared/present/altitude.ts";
import { GridMap } from "../map/grid-map.tsx";

interface FieldMapProps {
  field: AltitudeField;
  layer: FieldLayer;
  toolbar?: ReactNode;
  children?: ReactNode;
}

export function FieldMap({ field, layer, ...rest }: FieldMapProps) {
  return <GridMap layer={useMemo(() => layerOf(field, layer), [field, layer])} {...rest} />;
}
