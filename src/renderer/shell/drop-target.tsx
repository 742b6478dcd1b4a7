import { useEffect, useState } from "react";
import { takeUpDropped } from "../data/dropping.tsx";
import { describeError, notify } from "../state/notices.ts";

/** Takes files dropped anywhere on the window, and says so while they hover. */
export function DropTarget() {
  const [isHovering, setIsHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const listen = (type: "dragover" | "dragleave" | "drop", react: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        // Otherwise the browser would leave the page for the file.
        event.preventDefault();
        react(event);
      };
      window.addEventListener(type, listener, { signal: listening.signal });
    };
    const isFree = () => !document.querySelector("dialog");
    listen("dragover", () => setIsHovering(isFree()));
    listen("dragleave", ({ relatedTarget }) => relatedTarget === null && setIsHovering(false));
    listen("drop", ({ dataTransfer }) => {
      setIsHovering(false);
      if (!isFree()) return;
      takeUpDropped([...(dataTransfer?.files ?? [])]).catch((error: unknown) => notify("error", describeError(error)));
    });
    return () => listening.abort();
  }, []);
  return isHovering ? <div className="drop-target">Drop a table, a grid, outlines or a project</div> : null;
}
