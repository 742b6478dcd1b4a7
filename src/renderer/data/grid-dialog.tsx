import { useState } from "react";
import { describeRegion } from "../../shared/domain/blocks.ts";
import { type Region, regionFromEdges } from "../../shared/domain/geometry.ts";
import { extentOfNodes, type GridChoices, type GridPreview, type GridSummary } from "../../shared/domain/grid.ts";
import type { GridRecord } from "../../shared/domain/records.ts";
import { formatCount, formatNumber, formatTick } from "../../shared/text.ts";
import { call } from "../state/host.ts";
import { notify } from "../state/notices.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Dialog } from "../ui/dialog.tsx";
import { parseTyped, SelectField, TextField } from "../ui/fields.tsx";
import { fileNameOf } from "../ui/file-dialog.tsx";
import { Facts, Message, Warnings } from "../ui/layout.tsx";
import { useSending } from "../ui/use-sending.ts";

const EDGES = ["West, ° E", "East, ° E", "South, ° N", "North, ° N"];

/** The fields as they were typed. */
interface Answers extends Pick<GridChoices, "variable" | "heightUnit"> {
  crs: string;
  noData: string;
  edges: string[];
}

interface GridDialogProps {
  path: string;
  quantity: GridRecord["quantity"];
  close(): void;
}

export function GridDialog({ path, quantity, close }: GridDialogProps) {
  const [answers, setAnswers] = useState<Answers>({ crs: "", noData: "", edges: EDGES.map(() => "") });
  const { send, isSending, problem: refusal, setProblem: setRefusal } = useSending(close);
  const { choices, problem } = readAnswers(answers);
  const request = { path, quantity, ...choices };
  const { value: preview, error, isPending } = useAnswer("grids.preview", request);
  const change = (changes: Partial<Answers>) => {
    setRefusal(null);
    setAnswers((current) => ({ ...current, ...changes }));
  };

  const run = () => send(call("grids.import", request).then(() => notify("done", `Imported ${fileNameOf(path)}.`)));
  const disabled = isPending || isSending || problem !== null || !preview?.summary;
  const obstacle = problem ?? (isPending ? null : (error ?? preview?.question?.message ?? refusal));
  return (
    <Dialog title={`Import ${fileNameOf(path)}`} action={{ label: "Import", disabled, run }} onCancel={close}>
      {preview && <Facts rows={[["Format", preview.format], ...factsOf(preview.summary)]} />}
      {isPending && <p className="hint">Reading the grid…</p>}
      {obstacle && <Message kind="error">{obstacle}</Message>}
      <Warnings warnings={preview?.summary?.warnings ?? []} />
      {/* Enter in a field updates the preview; it must not import what has not been seen. */}
      <fieldset className="bare" onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}>
        <AnswerFields answers={answers} preview={preview} isElevation={quantity === "elevation"} change={change} />
      </fieldset>
    </Dialog>
  );
}

interface AnswerFieldsProps {
  answers: Answers;
  preview: GridPreview | null;
  isElevation: boolean;
  change(changes: Partial<Answers>): void;
}

function AnswerFields({ answers, preview, isElevation, change }: AnswerFieldsProps) {
  // A question of another kind lists no variables, but the choice must stay open.
  const [variables, setVariables] = useState<string[]>([]);
  if (preview && preview.variables.length > variables.length) setVariables(preview.variables);
  return (
    <>
      {variables.length > 1 && (
        <SelectField
          label="Variable"
          value={answers.variable ?? preview?.summary?.variable}
          choices={[[undefined, "Choose…"], ...variables.map((name) => [name, name] as const)]}
          onChange={(variable) => change({ variable })}
        />
      )}
      <div className="row">
        <TextField
          label="Coordinate system"
          value={answers.crs}
          placeholder="As in the file, or EPSG:…"
          onCommit={(crs) => change({ crs })}
        />
        <TextField
          label="No-data value"
          value={answers.noData}
          placeholder="As in the file"
          onCommit={(noData) => change({ noData })}
        />
        {isElevation && (
          <SelectField
            label="Height unit"
            value={answers.heightUnit}
            choices={[
              [undefined, "As in the file"],
              ["m", "Metres"],
              ["km", "Kilometres"],
              ["ft", "Feet"],
            ]}
            onChange={(heightUnit) => change({ heightUnit })}
          />
        )}
      </div>
      <p className="hint">Window: give all four edges to read only a part of the grid.</p>
      <div className="row">
        {EDGES.map((label, index) => (
          <TextField
            key={label}
            label={label}
            value={answers.edges[index]}
            onCommit={(text) => change({ edges: answers.edges.with(index, text) })}
          />
        ))}
      </div>
    </>
  );
}

function readAnswers({ variable, heightUnit, ...typed }: Answers): { choices: GridChoices; problem: string | null } {
  const choices: GridChoices = { variable, heightUnit, crs: typed.crs.trim() || undefined };
  const noData = typed.noData.trim().toLowerCase();
  if (noData !== "") {
    if (noData !== "none" && !Number.isFinite(parseTyped(noData))) {
      return { choices, problem: "The no-data value must be a number, or the word none." };
    }
    choices.noData = noData === "none" ? noData : parseTyped(noData);
  }
  if (typed.edges.every((text) => text.trim() === "")) return { choices, problem: null };
  const window = windowOf(typed.edges);
  return { choices: { ...choices, window }, problem: window ? null : "Give all four edges as numbers, in degrees." };
}

function windowOf(edges: string[]): Region | undefined {
  const [west, east, south, north] = edges.map(parseTyped);
  return Number.isFinite(west + east + south + north) ? regionFromEdges(west, east, south, north) : undefined;
}

function factsOf(summary: GridSummary | null): [string, string][] {
  if (!summary) return [];
  const { geometry, variable, unit, least, greatest, missingShare } = summary;
  const range = [least, greatest].map((value) => formatTick(Number(value.toPrecision(6)))).join(" to ");
  return [
    ["Extent", describeRegion(extentOfNodes(geometry))],
    ["Nodes", `${formatCount(geometry.columns)} × ${formatCount(geometry.rows)}`],
    ["Spacing", `${describeStep(geometry.longitudeStep)} × ${describeStep(geometry.latitudeStep)}`],
    [`Range of ${variable}`, `${range} ${unit ?? ""}`],
    ["Missing", missingShare === 0 ? "None" : `${formatNumber(Math.max(100 * missingShare, 0.1), 1)} %`],
  ];
}

function describeStep(degrees: number): string {
  const rounded = (value: number) => Number(value.toPrecision(4));
  if (rounded(degrees) >= 1) return `${rounded(degrees)}°`;
  return rounded(60 * degrees) >= 1 ? `${rounded(60 * degrees)}′` : `${rounded(3600 * degrees)}″`;
}
