import { useState } from "react";
import { useView } from "../state/view.ts";
import { fileNameOf } from "../ui/file-dialog.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { DecisionsView } from "./decisions-view.tsx";
import { ValuesView } from "./values-view.tsx";

/** The open project beside a colleague's copy, which is only read. */
export function SharingWorkspace() {
  const path = useView((view) => view.colleaguesCopy);
  const [tab, setTab] = useState<"decisions" | "values">("decisions");
  if (path === null) return null;
  const tabs = (
    <Tabs
      label={`Comparison with ${fileNameOf(path)}`}
      choices={[
        ["decisions", "Data and decisions"],
        ["values", "Block values"],
      ]}
      value={tab}
      onChange={setTab}
    />
  );
  const View = tab === "decisions" ? DecisionsView : ValuesView;
  return <View key={path} path={path} tabs={tabs} />;
}
