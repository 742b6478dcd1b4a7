import { type KeyboardEvent, type PointerEvent, useRef, useState } from "react";
import type { Axis } from "../../shared/domain/plot.ts";
import { PLOT_MARGINS } from "../../shared/present/figure.ts";
import { formatNumber } from "../../shared/text.ts";

const KEY_STEP_METRES = 10;

interface BreakHandlesProps {
  axis: Axis;
  /** Metres. */
  breaks: number[];
  onChange(breaks: number[]): Promise<unknown>;
}

/** A handle on each break of a plot, to drag or to move with the arrow keys. */
export function BreakHandles({ axis, breaks, onChange }: BreakHandlesProps) {
  const track = useRef<HTMLDivElement>(null);
  const [moving, setMoving] = useState<{ index: number; height: number } | null>(null);
  const [low, high] = axis.range;
  const withinAxis = (height: number) => Math.round(Math.min(Math.max(height, low), high));

  function drag(index: number, event: PointerEvent) {
    const box = track.current?.getBoundingClientRect();
    if (!box || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    setMoving({ index, height: withinAxis(low + ((event.clientX - box.left) / box.width) * (high - low)) });
  }

  function nudge(index: number, height: number, event: KeyboardEvent) {
    const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    setMoving({ index, height: withinAxis(height + direction * KEY_STEP_METRES * (event.shiftKey ? 10 : 1)) });
  }

  async function release() {
    if (!moving) return;
    await onChange(breaks.with(moving.index, moving.height));
    setMoving((current) => (current === moving ? null : current));
  }

  const { t, r, b, l } = PLOT_MARGINS;
  return (
    <div className="break-track" ref={track} style={{ inset: `${t}px ${r}px ${b}px ${l}px` }}>
      {breaks.map((stored, index) => {
        const height = moving?.index === index ? moving.height : stored;
        return (
          <div
            key={index}
            className="break-handle"
            role="slider"
            tabIndex={0}
            aria-label={`Break ${index + 1}`}
            aria-valuemin={Math.floor(low)}
            aria-valuemax={Math.ceil(high)}
            aria-valuenow={height}
            style={{ left: `${(100 * (withinAxis(height) - low)) / (high - low)}%` }}
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onPointerMove={(event) => drag(index, event)}
            onPointerUp={release}
            onKeyDown={(event) => nudge(index, height, event)}
            onKeyUp={release}
          >
            <span>{formatNumber(height, 0)} m</span>
          </div>
        );
      })}
    </div>
  );
}
