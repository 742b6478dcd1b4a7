import { QUANTITIES } from "../../shared/present/quantities.ts";
import { useView } from "../state/view.ts";
import { BlindTestView } from "./blind-test-view.tsx";
import { BlocksView } from "./blocks-view.tsx";
import { BlundersView } from "./blunders-view.tsx";
import { CompareView } from "./compare-view.tsx";
import { NextStationsView } from "./next-stations-view.tsx";
import { PointsView } from "./points-view.tsx";

export function ResultsWorkspace() {
  const tab = useView((view) => view.resultsTab);
  switch (tab) {
    case "blunders":
      return <BlundersView />;
    case "points":
      return <PointsView />;
    case "compare":
      return <CompareView />;
    case "blind-test":
      return <BlindTestView />;
    case "next-stations":
      return <NextStationsView />;
    default:
      return <BlocksView quantity={QUANTITIES[tab]} />;
  }
}
