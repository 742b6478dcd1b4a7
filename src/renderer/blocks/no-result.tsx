import { recomputeAll, type Stage, useComputed, useSnapshot } from "../state/session.ts";
import { goTo } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Placeholder } from "../ui/layout.tsx";

/** Stands in for a workspace that needs blocks, until there are some. */
export function NoResult({ stage }: { stage: Stage }) {
  const { fingerprint, failure } = useComputed(stage);
  const isComputing = useSnapshot().fingerprints[stage] !== fingerprint && !failure;
  return (
    <main>
      <Placeholder>
        {isComputing ? "Computing…" : (failure ?? "There are no blocks yet. Import stations or block means first.")}
        {failure && <Button onClick={recomputeAll}>Try again</Button>}
        {!isComputing && (
          <Button look="primary" onClick={() => goTo("data")}>
            Go to Data
          </Button>
        )}
      </Placeholder>
    </main>
  );
}
