import { Plus } from "lucide-react";
import { useMemo, useState } from "react";
import { describeProblems, flightFacts, flightPlots, pointsTable } from "../../shared/present/altitude-points.ts";
import { importSource } from "../data/importing.tsx";
import { ExportButton } from "../exporting/export-file.tsx";
import { StepLayout } from "../guide/guide.tsx";
import { PlotColumns } from "../plots/plot-columns.tsx";
import { Awaited } from "../ui/awaited.tsx";
import { Button } from "../ui/button.tsx";
import { SelectField } from "../ui/fields.tsx";
import { Facts, Placeholder, Warnings } from "../ui/layout.tsx";
import { PlainTable } from "../ui/plain-table.tsx";
import { useAltitude } from "./use-altitude.ts";

export function FlightsStep() {
  const answer = useAltitude("altitude.points");
  const flights = answer.value?.flights ?? [];
  const [chosenId, setChosenId] = useState("");
  const flight = flights.find(({ id }) => id === chosenId) ?? flights.at(-1);
  const plots = useMemo(() => flight && flightPlots(flight.points), [flight]);
  const controls = (
    <div className="section">
      {flight && (
        <>
          <SelectField
            label="Flight"
            value={flight.id}
            choices={flights.map(({ id, name }) => [id, name])}
            onChange={setChosenId}
          />
          <Facts rows={flightFacts(flight)} />
          <Warnings warnings={describeProblems(flight.points)} />
        </>
      )}
      <div className="row">
        <Button icon={Plus} look={flight ? "plain" : "primary"} onClick={() => importSource("stations", "flight")}>
          Airborne values…
        </Button>
        <ExportButton what={{ kind: "points" }} noun="differences" disabled={!flight} />
      </div>
    </div>
  );
  return (
    <StepLayout
      title="Check an airborne survey"
      guidance={
        "Import a table of position, flight height, and gravity or the free-air anomaly, in the order flown. Each reading is " +
        "set against the ground data, continued to its own height. Differences beyond the band point to the aircraft."
      }
      equations={["flight"]}
      controls={controls}
      table={flight && <PlainTable table={pointsTable("Airborne values", flight.points)} />}
    >
      <Awaited answer={answer}>
        {() =>
          plots ? (
            <PlotColumns plots={plots} subject={flight?.name ?? ""} isStacked />
          ) : (
            <Placeholder>No flight has been imported. Its values take no part in any prediction.</Placeholder>
          )
        }
      </Awaited>
    </StepLayout>
  );
}
