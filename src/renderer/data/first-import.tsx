import { useState } from "react";
import { BLOCK_SIZES, type BlockSize, describeBlockSize } from "../../shared/domain/blocks.ts";
import type { TableOptions } from "../../shared/domain/tables.ts";
import { SelectField } from "../ui/fields.tsx";
import { TableDialog } from "./table-dialog.tsx";

interface FirstImportProps {
  path: string;
  onImport(options: TableOptions, blockSize: BlockSize | undefined): Promise<unknown>;
  close(): void;
}

/** The import of a project's first stations, which also proposes the size of its blocks. */
export function FirstImportDialog({ path, onImport, close }: FirstImportProps) {
  const [chosen, setChosen] = useState<BlockSize>();
  return (
    <TableDialog
      path={path}
      kind="stations"
      close={close}
      onImport={(options, preview) => onImport(options, chosen ?? preview?.supportedBlockSize)}
      renderChoices={(preview) =>
        preview?.supportedBlockSize && (
          <div className="row bottom">
            <SelectField
              label="Block size"
              value={chosen ?? preview.supportedBlockSize}
              choices={BLOCK_SIZES.map((size) => [size, describeBlockSize(size)])}
              onChange={setChosen}
            />
            <p className="hint">
              These stations support blocks of {describeBlockSize(preview.supportedBlockSize)}. You can change the size
              later.
            </p>
          </div>
        )
      }
    />
  );
}
