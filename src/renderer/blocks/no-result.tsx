import { useSession, useSnapshot } from "../state/session.ts";
import { goTo } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { Placeholder } from "../ui/layout.tsx";

/** Stands in for a workspace that needs blocks, until there are some. */
export function NoResult() {
  const { fingerprint, failure } = useSession((state) => state.nogap);
  const isComputing = useSnapshot().fingerprints.nogap !== fingerprint && !failure;
  return (
    <main>
      <Placeholder>
        {isComputing ? "Computing…" : (failure ?? "There are no blocks yet. Import stations or block means first.")}
        {!isComputing && (
          <Button look="primary" onClick={() => goTo("data")}>
            Go to Data
          </Button>
        )}
      </Placeholder>
    </main>
  );
}
