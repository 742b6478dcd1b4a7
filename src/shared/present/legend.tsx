import type { Legend } from "./colours.ts";

/** More than this would cover the map; provinces are named on it anyway. */
const MOST_CATEGORIES = 8;

export function MapLegend({ legend }: { legend: Legend }) {
  if (legend.kind === "ramp") {
    return (
      <div className="legend">
        <strong>{legend.title}</strong>
        <div className="legend-ramp" style={{ background: `linear-gradient(to right, ${legend.colours.join(", ")})` }}>
          {legend.ticks.map(({ label, fraction }) => (
            <span key={label} style={{ left: `${100 * fraction}%` }}>
              {label}
            </span>
          ))}
        </div>
      </div>
    );
  }
  const { title, categories } = legend;
  return (
    <div className="legend">
      <strong>{title}</strong>
      <ul>
        {categories.length === 0 && <li>None</li>}
        {categories.length > MOST_CATEGORIES && <li>{categories.length} in all; colours repeat</li>}
        {categories.length <= MOST_CATEGORIES &&
          categories.map(({ key, label, colour }) => (
            <li key={key}>
              <i style={{ background: colour }} />
              {label}
            </li>
          ))}
      </ul>
    </div>
  );
}
