import Feature from "ol/Feature.js";
import type { MultiPolygon } from "ol/geom.js";
import VectorLayer from "ol/layer/Vector.js";
import VectorSource from "ol/source/Vector.js";
import { Fill, Stroke, Style, Text } from "ol/style.js";
import { useMemo } from "react";
import { gatherNear } from "../../shared/domain/geometry.ts";
import type { Province } from "../../shared/domain/records.ts";
import { provinceColour } from "../../shared/present/quantities.ts";
import type { Theme } from "../../shared/present/theme.ts";
import { useContents } from "../state/session.ts";
import { useTheme } from "../ui/use-theme.ts";
import { useLayer, useMap } from "./map-context.ts";

export type OutlineSource = VectorSource<Feature<MultiPolygon>>;

type NamedOutline = Pick<Province, "id" | "name" | "outline">;

interface OutlineLook {
  /** Tinted and named, for when they are the subject. Otherwise only outlined. */
  isProminent: boolean;
  highlighted: ReadonlySet<string>;
}

function styleOf(record: NamedOutline, index: number, count: number, look: OutlineLook, theme: Theme): Style[] {
  const isHighlighted = look.highlighted.has(record.id);
  const highlight = look.isProminent ? theme.selection : theme.outline;
  const width = count > 12 ? 0.7 : 1.2;
  const style = new Style({
    stroke: new Stroke(isHighlighted ? { color: highlight, width: 2.8 } : { color: `${theme.outline}b0`, width }),
    zIndex: Number(isHighlighted),
  });
  // A rim of the background's colour keeps a thin line in sight over blocks of any shade.
  const rim = new Style({ stroke: new Stroke({ color: `${theme.background}70`, width: width + 1.6 }), zIndex: -1 });
  if (!look.isProminent) return [rim, style];
  style.setFill(new Fill({ color: `${provinceColour(index)}${isHighlighted ? "70" : "44"}` }));
  style.setText(
    new Text({
      text: record.name,
      font: "500 12px Inter Variable, sans-serif",
      overflow: isHighlighted || count <= 12,
      fill: new Fill({ color: theme.text }),
      stroke: new Stroke({ color: `${theme.background}cc`, width: 3 }),
    }),
  );
  return [style];
}

/** Draws provinces or structures, and returns their features for the tools that edit them. */
export function useOutlineLayer(records: NamedOutline[], { isProminent, highlighted }: OutlineLook): OutlineSource {
  const { frame, middleLongitude } = useMap();
  const theme = useTheme();
  const source = useMemo(() => {
    const features = records.map((record, index) => {
      const feature = new Feature(frame.geometryOf(gatherNear(record.outline, middleLongitude)));
      feature.setId(record.id);
      feature.setStyle(styleOf(record, index, records.length, { isProminent, highlighted }, theme));
      return feature;
    });
    return new VectorSource({ features, wrapX: false });
  }, [records, frame, middleLongitude, isProminent, highlighted, theme]);
  useLayer(
    "provinces",
    useMemo(() => new VectorLayer({ source, declutter: true }), [source]),
  );
  return source;
}

/** Thin lines, with one province's drawn boldly. */
export function ProvinceBoundaries({ boldId }: { boldId?: string }) {
  const highlighted = useMemo(() => new Set(boldId ? [boldId] : []), [boldId]);
  useOutlineLayer(useContents().provinces, { isProminent: false, highlighted });
  return null;
}
