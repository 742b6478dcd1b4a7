import { Download, Plus, Trash2 } from "lucide-react";
import { SECTION_ANCHOR } from "../../shared/domain/report.ts";
import { PlotDrawing } from "../../shared/present/plot-drawing.tsx";
import { ExportImageButton } from "../exporting/export-image.tsx";
import { plotFigure } from "../exporting/figures.tsx";
import { COMMANDS } from "../shell/commands.tsx";
import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { NoAnswer } from "../ui/awaited.tsx";
import { Button, IconButton } from "../ui/button.tsx";
import { Checkbox, TextField } from "../ui/fields.tsx";
import { Section, Workspace } from "../ui/layout.tsx";
import { useAwaitedAnswer } from "../ui/use-awaited-answer.ts";
import { useTheme } from "../ui/use-theme.ts";
import { SectionList } from "./section-list.tsx";

/** In a frame without an address of its own, a link to a section would otherwise lead to the workstation's page. */
function forPreview(html: string): string {
  return html.replaceAll(`<a href="#${SECTION_ANCHOR}`, `<a href="about:srcdoc#${SECTION_ANCHOR}`);
}

export function ReportWorkspace() {
  const contents = useContents();
  const { title, simulated } = contents.settings;
  const answer = useAwaitedAnswer("exports.render", { kind: "report" }, contents);
  const report = answer.value;
  const inspector = (
    <>
      <Section title="Report">
        <p className="hint">
          One HTML or PDF file with the maps, plots, equations, tables and your decisions. It opens anywhere, offline.
        </p>
        <TextField label="Title" value={title} onCommit={(typed) => act("settings.update", { title: typed })} />
        <Checkbox
          label="Label the data as simulated"
          checked={simulated}
          onChange={(checked) => act("settings.update", { simulated: checked })}
        />
      </Section>
      <SectionList />
      <Notes />
      <SavedPlots />
    </>
  );
  const pinned = (
    <footer>
      <Button disabled={!report} onClick={COMMANDS["export-pdf"]}>
        As PDF…
      </Button>
      <Button look="primary" icon={Download} disabled={!report} onClick={COMMANDS["export-report"]}>
        Export the report…
      </Button>
    </footer>
  );
  return (
    <Workspace inspector={inspector} pinned={pinned}>
      {report ? (
        <iframe className="report-preview" title="Preview of the report" sandbox="" srcDoc={forPreview(report.text)} />
      ) : (
        <NoAnswer answer={answer} doing="Writing the report…" />
      )}
    </Workspace>
  );
}

function Notes() {
  const { notes } = useContents();
  return (
    <Section title="Notes">
      {notes.map(({ id, text }, index) => (
        <div key={id} className="row bottom">
          <TextField
            multiline
            label={`Note ${index + 1}`}
            value={text}
            onCommit={(typed) => act("notes.write", { id, text: typed })}
          />
          <IconButton icon={Trash2} label={`Remove note ${index + 1}`} onClick={() => act("notes.remove", { id })} />
        </div>
      ))}
      <Button icon={Plus} onClick={() => act("notes.write", { text: "" })}>
        Add a note
      </Button>
    </Section>
  );
}

function SavedPlots() {
  const { plots } = useContents();
  const theme = useTheme();
  return (
    <Section title="Saved plots">
      {plots.length === 0 && (
        <p className="hint">The bookmark button on any plot saves it here as it looks at that moment.</p>
      )}
      {plots.map(({ id, plot, caption }, index) => (
        <div key={id} className="card">
          <PlotDrawing plot={plot} theme={theme} width={320} height={200} />
          <div className="row bottom">
            <TextField
              label={`Caption ${index + 1}`}
              value={caption}
              onCommit={(typed) => act("plots.caption", { id, caption: typed })}
            />
            <ExportImageButton noun="plot" draw={() => plotFigure(plot, "")} />
            <IconButton icon={Trash2} label={`Remove plot ${index + 1}`} onClick={() => act("plots.remove", { id })} />
          </div>
        </div>
      ))}
    </Section>
  );
}
