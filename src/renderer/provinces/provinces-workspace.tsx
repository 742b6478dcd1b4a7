import { OutlineEditor } from "../map/outline-editor.tsx";
import { Section, Workspace } from "../ui/layout.tsx";
import { ProvincePanel } from "./province-panel.tsx";
import { ProvinceTable } from "./province-table.tsx";

export function ProvincesWorkspace() {
  const inspector = (
    <>
      <Section title="Provinces">
        <p>
          A province is an area of one geological character, in which gravity follows elevation in one way. Draw
          provinces on the map, or import them from GeoJSON or a shapefile.
        </p>
        <p className="hint">
          A block belongs to the province that holds its centre. Where provinces overlap, the one added last has it.
          Blocks in none take the whole region's line.
        </p>
      </Section>
      <ProvincePanel />
    </>
  );
  return (
    <Workspace inspector={inspector} table={<ProvinceTable />}>
      <OutlineEditor kind="provinces" />
    </Workspace>
  );
}
