import { useIsAwaiting } from "../state/awaiting.ts";
import { act } from "../state/notices.ts";
import { recomputeAll, useSession, useSnapshot } from "../state/session.ts";
import { Button } from "../ui/button.tsx";

export function JobProgress() {
  const job = useSession((state) => state.jobs[0]);
  if (!job) return null;
  return (
    <div className="job">
      {job.label}…
      <progress aria-label={job.label} value={job.fraction ?? undefined} />
      <Button look="quiet" onClick={() => act("jobs.cancel", {})}>
        Stop
      </Button>
    </div>
  );
}

export function StatusBar() {
  const { path, readOnly, fingerprints } = useSnapshot();
  const { computed, wanted } = useSession();
  const failure = wanted.map((stage) => computed[stage]?.failure).find(Boolean);
  const isAwaiting = useIsAwaiting();
  const isUpToDate = !isAwaiting && wanted.every((stage) => computed[stage]?.fingerprint === fingerprints[stage]);
  return (
    <footer className={failure ? "status-bar out-of-date" : "status-bar"}>
      <span className="path">
        {readOnly ? `Read-only, because ${readOnly}. Save as to work on a copy.` : `Every edit is saved to ${path}`}
      </span>
      <span className="spacer" />
      <JobProgress />
      <span role="status">
        {failure && `Results are out of date. ${failure}`}
        {!failure && (isUpToDate ? "Up to date" : "Updating")}
      </span>
      {failure && (
        <Button look="quiet" onClick={recomputeAll}>
          Recompute
        </Button>
      )}
    </footer>
  );
}
