import { Merge, Plus, Trash2 } from "lucide-react";
import { describeFallback } from "../../shared/present/derivation.ts";
import { countOf } from "../../shared/text.ts";
import { importOutlines } from "../data/outline-dialog.tsx";
import { act } from "../state/notices.ts";
import { useContents, useResult } from "../state/session.ts";
import { useSelected } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { TextField } from "../ui/fields.tsx";
import { Message, Section } from "../ui/layout.tsx";

/** Importing, and what can be done to the selected provinces. */
export function ProvincePanel() {
  const { provinces } = useContents();
  const selected = useSelected("provinces", provinces);
  const derivation = useResult()?.derivations.find(({ id }) => id === selected[0]?.id);
  const fallback = derivation && describeFallback(derivation);
  const ids = selected.map((province) => province.id);
  return (
    <Section
      title={
        selected.length === 0
          ? countOf(provinces.length, "province")
          : `${countOf(selected.length, "province")} selected`
      }
    >
      {selected.length === 0 && provinces.length > 0 && (
        <p className="hint">Select one to rename, split or remove it, or several to merge them.</p>
      )}
      {selected.length === 1 && (
        <>
          <TextField
            key={ids[0]}
            label="Name"
            value={selected[0].name}
            onCommit={(name) => act("provinces.rename", { id: ids[0], name })}
          />
          {fallback && <Message kind="info">{fallback}</Message>}
        </>
      )}
      {selected.length > 1 && (
        <p className="hint">Merging keeps the name and the choices of the first, {selected[0].name}.</p>
      )}
      <div className="row">
        {selected.length > 1 && (
          <Button icon={Merge} onClick={() => act("provinces.merge", { ids })}>
            Merge
          </Button>
        )}
        {selected.length > 0 && (
          <Button icon={Trash2} onClick={() => act("provinces.remove", { ids })}>
            Remove
          </Button>
        )}
        <Button icon={Plus} onClick={() => importOutlines("provinces")}>
          Import…
        </Button>
      </div>
    </Section>
  );
}
