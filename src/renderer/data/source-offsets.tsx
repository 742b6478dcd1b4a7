import { describeOffset } from "../../shared/present/offsets.ts";
import { act } from "../state/notices.ts";
import { useSnapshot } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Button } from "../ui/button.tsx";
import { Message } from "../ui/layout.tsx";

/** How the sources of stations agree where they overlap. */
export function SourceOffsets() {
  const { contents, fingerprints } = useSnapshot();
  const { value, isPending } = useAnswer(
    "sources.offsets",
    contents.sources.length > 1 ? {} : null,
    fingerprints.offsets,
  );
  if (!value || isPending) return null;
  return (
    <>
      {value.map((offset) =>
        offset.isSignificant ? (
          <Message key={offset.sourceId} kind="warning">
            {describeOffset(offset, contents.sources)}
          </Message>
        ) : (
          <p key={offset.sourceId} className="hint">
            {describeOffset(offset, contents.sources)} That is not significant.
          </p>
        ),
      )}
      {value.some(({ isSignificant }) => isSignificant) && (
        <Button
          title="Brings the sources to the level of the one that was imported first"
          onClick={() => act("sources.applyOffsets", {})}
        >
          Apply the offsets
        </Button>
      )}
    </>
  );
}
