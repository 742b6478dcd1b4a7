import { median } from "d3-array";
import { Plus, Sparkles, Trash2 } from "lucide-react";
import { MOST_BREAKS } from "../../shared/domain/methods.ts";
import { formatNumber } from "../../shared/text.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { NumberField } from "../ui/fields.tsx";

interface BreaksControlProps {
  /** All in metres: the breaks, those suggested, and the heights of the points that they part. */
  breaks: number[];
  suggested: number[];
  heights: number[];
  onChange(breaks: number[]): unknown;
}

/** Halves the band with the most points. */
function newBreak(breaks: number[], heights: number[]): number {
  const bands = Map.groupBy(heights, (height) => breaks.filter((edge) => height >= edge).length);
  const [fullest = []] = [...bands.values()].sort((a, b) => b.length - a.length);
  return Math.round(median(fullest) ?? 0);
}

export function BreaksControl({ breaks, suggested, heights, onChange }: BreaksControlProps) {
  const suggestion = suggested.map((height) => formatNumber(height, 0)).join(" and ");
  return (
    <>
      {breaks.map((height, index) => (
        <div key={index} className="row bottom">
          <NumberField
            label={`Break ${index + 1}, m`}
            value={height}
            onCommit={(typed) => onChange(breaks.with(index, typed))}
          />
          <IconButton
            icon={Trash2}
            label={`Remove break ${index + 1}`}
            onClick={() => onChange(breaks.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div className="row">
        <Button
          icon={Plus}
          disabled={breaks.length >= MOST_BREAKS}
          onClick={() => onChange([...breaks, newBreak(breaks, heights)])}
        >
          Add a break
        </Button>
        {suggestion && (
          <Button icon={Sparkles} onClick={() => onChange(suggested)}>
            Use suggested: {suggestion} m
          </Button>
        )}
      </div>
      {!suggestion && breaks.length === 0 && (
        <p className="hint">No break is suggested: none lowers the scatter by more than chance would.</p>
      )}
    </>
  );
}
