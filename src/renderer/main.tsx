import "@fontsource-variable/inter";
import "ol/ol.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/shell.css";
import "./styles/workspace.css";
import "./styles/figures.css";
import "./styles/drawings.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app.tsx";
import { listenForCommands } from "./shell/commands.tsx";
import { followSession } from "./state/session.ts";

followSession();
listenForCommands();
const root = document.getElementById("root");
if (root) createRoot(root).render(<App />);
