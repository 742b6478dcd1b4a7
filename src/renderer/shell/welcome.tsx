import { FilePlus2, FolderOpen, Mountain } from "lucide-react";
import { act } from "../state/notices.ts";
import { useSession } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";
import { COMMANDS } from "./commands.tsx";
import logo from "./logo.svg";
import { JobProgress } from "./status-bar.tsx";

const WAYS_IN = [
  {
    command: "open-example",
    Icon: Mountain,
    title: "Open the example",
    text: "Real relief of the western United States, with simulated stations and a known truth.",
  },
  {
    command: "new",
    Icon: FilePlus2,
    title: "New project",
    text: "A table of stations is enough. A world elevation grid is built in.",
  },
  {
    command: "open",
    Icon: FolderOpen,
    title: "Open a project",
    text: "One .isogal file holds the data, the decisions and the results.",
  },
] as const;

export function Welcome() {
  const { value: recent } = useAnswer("project.recent", {});
  const isBusy = useSession((state) => state.jobs.length > 0);
  return (
    <main className="welcome">
      <header>
        <img src={logo} alt="" width={56} height={56} />
        <div>
          <h1>Isogal</h1>
          <p>Mean gravity anomalies, with honest errors, where measurements are few or absent.</p>
        </div>
      </header>
      <div className="ways-in">
        {WAYS_IN.map(({ command, Icon, title, text }) => (
          <button key={command} type="button" disabled={isBusy} onClick={COMMANDS[command]}>
            <Icon size={24} aria-hidden="true" />
            <strong>{title}</strong>
            <span className="hint">{text}</span>
          </button>
        ))}
      </div>
      {recent && recent.length > 0 && (
        <section aria-label="Recent projects">
          <h2>Recent projects</h2>
          {recent.map(({ path, name }) => (
            <button key={path} type="button" className="recent" onClick={() => act("project.open", { path })}>
              <strong>{name}</strong>
              <span className="path">{path}</span>
            </button>
          ))}
        </section>
      )}
      <div className="welcome-progress">
        <JobProgress />
      </div>
    </main>
  );
}
