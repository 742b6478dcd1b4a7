import { type ResultsTab, useView } from "../state/view.ts";
import { Tabs } from "../ui/tabs.tsx";

const TABS: [tab: ResultsTab, label: string][] = [
  ["bouguer", "Value"],
  ["bouguerError", "Error"],
  ["method", "Method used"],
  ["stations", "Station count"],
  ["blunders", "Blunders"],
  ["points", "At points"],
  ["compare", "Compare"],
  ["blind-test", "Blind test"],
  ["next-stations", "Measure next"],
];

export function ResultsTabs() {
  const current = useView((view) => view.resultsTab);
  const choose = (resultsTab: ResultsTab) => useView.setState({ resultsTab });
  return <Tabs label="Views of the results" choices={TABS} value={current} onChange={choose} />;
}
