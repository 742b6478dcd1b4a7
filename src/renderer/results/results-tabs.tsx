import { type ResultsTab, useView } from "../state/view.ts";

const TABS: [tab: ResultsTab, label: string][] = [
  ["bouguer", "Value"],
  ["bouguerError", "Error"],
  ["method", "Method used"],
  ["stations", "Station count"],
  ["compare", "Compare"],
  ["blind-test", "Blind test"],
  ["next-stations", "Measure next"],
];

export function ResultsTabs() {
  const current = useView((view) => view.resultsTab);
  return (
    <nav className="stepper" aria-label="Views of the results">
      {TABS.map(([tab, label]) => (
        <button
          key={tab}
          type="button"
          aria-current={tab === current ? "page" : undefined}
          onClick={() => useView.setState({ resultsTab: tab })}
        >
          {label}
        </button>
      ))}
    </nav>
  );
}
