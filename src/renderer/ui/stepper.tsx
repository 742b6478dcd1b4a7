import { Check } from "lucide-react";
import type { ReactNode } from "react";

interface StepperProps {
  label: string;
  names: string[];
  /** Counted from 1. */
  current: number;
  visited: number[];
  onGo(step: number): void;
  /** Goes before the steps. */
  children?: ReactNode;
}

export function Stepper({ label, names, current, visited, onGo, children }: StepperProps) {
  return (
    <nav className="stepper" aria-label={label}>
      {children}
      {names.map((name, index) => {
        const step = index + 1;
        const isDone = visited.includes(step);
        return (
          <button
            key={name}
            type="button"
            aria-current={step === current ? "step" : undefined}
            onClick={() => onGo(step)}
          >
            <span className={isDone ? "step-number done" : "step-number"}>{step}</span> {name}
            {isDone && <Check size={12} aria-label="done" />}
          </button>
        );
      })}
    </nav>
  );
}
