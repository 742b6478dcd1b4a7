import { create } from "zustand";
import { type EquationName, equationOf, fullSource } from "../../shared/present/equations.ts";
import { Formula } from "../../shared/present/formula.tsx";
import { useContents } from "../state/session.ts";

/** Once opened, the explanations stay open from step to step. */
const useIsExplained = create(() => false);

export function Equations({ names }: { names: EquationName[] }) {
  const { predictOnComplete } = useContents().settings.reductions;
  const equations = names.map((name) => equationOf(name, predictOnComplete));
  return (
    <div className="equations">
      {equations.map(({ formula }) => (
        <p key={formula}>
          <Formula>{formula}</Formula>
        </p>
      ))}
      <details open={useIsExplained()} onToggle={(event) => useIsExplained.setState(event.currentTarget.open)}>
        <summary>Symbols and sources</summary>
        {equations.map((equation) => (
          <p key={equation.formula}>
            <Formula>{equation.symbols}</Formula> <cite>({fullSource(equation)})</cite>
          </p>
        ))}
      </details>
    </div>
  );
}
