import {
  ChartScatter,
  ChartSpline,
  Database,
  Ellipsis,
  FileText,
  Grid3x3,
  Grip,
  Layers,
  type LucideIcon,
  Plane,
  Shapes,
  Ship,
  Waves,
  X,
} from "lucide-react";
import { type ComponentType, useEffect } from "react";
import { AltitudeWorkspace } from "../altitude/altitude-workspace.tsx";
import { CollocationWorkspace } from "../collocation/collocation-workspace.tsx";
import { DataWorkspace } from "../data/data-workspace.tsx";
import { GainWorkspace } from "../gain/gain-workspace.tsx";
import { GeologyWorkspace } from "../geology/geology-workspace.tsx";
import { GradeWorkspace } from "../grade/grade-workspace.tsx";
import { LinesWorkspace } from "../lines/lines-workspace.tsx";
import { NogapWorkspace } from "../nogap/nogap-workspace.tsx";
import { ProvincesWorkspace } from "../provinces/provinces-workspace.tsx";
import { ReportWorkspace } from "../report/report-workspace.tsx";
import { ResultsWorkspace } from "../results/results-workspace.tsx";
import { SharingWorkspace } from "../sharing/sharing-workspace.tsx";
import { dismiss, useNotices } from "../state/notices.ts";
import { useSession } from "../state/session.ts";
import { goTo, useView, type WorkspaceName } from "../state/view.ts";
import { IconButton } from "../ui/button.tsx";
import { DialogOutlet } from "../ui/dialog.tsx";
import { Message } from "../ui/layout.tsx";
import { VariationsWorkspace } from "../variations/variations-workspace.tsx";
import { DropTarget } from "./drop-target.tsx";
import { FaultBoundary } from "./fault-boundary.tsx";
import { StatusBar } from "./status-bar.tsx";
import { TitleBar } from "./title-bar.tsx";
import { Welcome } from "./welcome.tsx";

const WORKSPACES: { name: WorkspaceName; label: string; Icon: LucideIcon; Body: ComponentType }[] = [
  { name: "data", label: "Data", Icon: Database, Body: DataWorkspace },
  { name: "provinces", label: "Provinces", Icon: Shapes, Body: ProvincesWorkspace },
  { name: "geology", label: "Geology", Icon: Layers, Body: GeologyWorkspace },
  { name: "nogap", label: "NOGAP", Icon: ChartScatter, Body: NogapWorkspace },
  { name: "grade", label: "GRADE", Icon: Grip, Body: GradeWorkspace },
  { name: "gain", label: "GAIN", Icon: ChartSpline, Body: GainWorkspace },
  { name: "collocation", label: "Collocation", Icon: Waves, Body: CollocationWorkspace },
  { name: "variations", label: "Others", Icon: Ellipsis, Body: VariationsWorkspace },
  { name: "results", label: "Results", Icon: Grid3x3, Body: ResultsWorkspace },
  { name: "altitude", label: "Altitude", Icon: Plane, Body: AltitudeWorkspace },
  { name: "lines", label: "Lines", Icon: Ship, Body: LinesWorkspace },
  { name: "report", label: "Report", Icon: FileText, Body: ReportWorkspace },
];

export function App() {
  const isReady = useSession((state) => state.isReady);
  const path = useSession((state) => state.snapshot?.path);
  const title = useSession((state) => state.snapshot?.contents.settings.title);
  useEffect(() => {
    document.title = title ? `${title} – Isogal` : "Isogal";
  }, [title]);
  if (!isReady) return null;
  return (
    <>
      {path === undefined ? <Welcome /> : <Workstation key={path} />}
      <DropTarget />
      <DialogOutlet />
      <Notices />
    </>
  );
}

function Workstation() {
  const current = useView((view) => view.workspace);
  // A comparison is begun from the title bar, and has no place on the rail.
  const Body = WORKSPACES.find(({ name }) => name === current)?.Body ?? SharingWorkspace;
  return (
    <div className="workstation">
      <TitleBar />
      <nav className="rail" aria-label="Workspaces">
        {WORKSPACES.map(({ name, label, Icon }) => (
          <button
            key={name}
            type="button"
            aria-current={name === current ? "page" : undefined}
            onClick={() => goTo(name)}
          >
            <Icon size={20} aria-hidden="true" />
            {label}
          </button>
        ))}
      </nav>
      <FaultBoundary key={current}>
        <Body />
      </FaultBoundary>
      <StatusBar />
    </div>
  );
}

function Notices() {
  return (
    <div className="notices" aria-live="polite">
      {useNotices().map(({ id, kind, text }) => (
        <div key={id} className="notice">
          <Message kind={kind}>{text}</Message>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
