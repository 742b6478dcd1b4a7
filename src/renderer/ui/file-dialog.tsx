import { ArrowUp, File, Folder } from "lucide-react";
import { useState } from "react";
import type { FolderListing } from "../../shared/api.ts";
import type { FileRequest } from "../../shared/bridge.ts";
import { bridge, call } from "../state/host.ts";
import { useSession } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";
import { IconButton } from "./button.tsx";
import { ask, Dialog, type Finish } from "./dialog.tsx";
import { Checkbox, DraftField } from "./fields.tsx";
import { Message } from "./layout.tsx";

/** The host's own dialog where it has one, and otherwise this one, which browses the host's folders. */
export function chooseFile(request: FileRequest): Promise<string | null> {
  return bridge.chooseFile?.(request) ?? ask<string>((finish) => <FileDialog request={request} finish={finish} />);
}

export function fileNameOf(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

/** The open project's file name, without its extension. */
export function projectName(): string {
  return fileNameOf(useSession.getState().snapshot?.path ?? "project").replace(/\.isogal$/i, "");
}

/** Kept apart, since data is often read from a folder where nothing should be written. */
const lastFolders: Partial<Record<FileRequest["mode"], string>> = {};

/** Not that of the example, which lies among the settings, where nobody would look for an export. */
function projectFolder(): string | undefined {
  const { snapshot } = useSession.getState();
  const path = snapshot?.contents.settings.simulated ? undefined : snapshot?.path;
  return path?.slice(0, -fileNameOf(path).length);
}

function pathIn({ path, separator }: FolderListing, name: string): string {
  const isAbsolute = /^([a-z]:)?[\\/]/i.test(name);
  return isAbsolute ? name : `${path.endsWith(separator) ? path : path + separator}${name}`;
}

/** Null unless it is a folder that can be read. */
function listingOf(path: string | undefined): Promise<FolderListing | null> {
  return call("files.list", { path }).catch(() => null);
}

function describeSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function FileDialog({ request, finish }: { request: FileRequest; finish: Finish<string> }) {
  const { mode, title, description, extensions, suggestedName = "" } = request;
  const [folder, setFolder] = useState(lastFolders[mode] ?? projectFolder());
  const [name, setName] = useState(suggestedName);
  const [showsAll, setShowsAll] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);
  const [toReplace, setToReplace] = useState<string | null>(null);
  const { value: listing, error } = useAnswer("files.list", { path: folder });

  const rename = (text: string) => {
    setName(text);
    setProblem(null);
    setToReplace(null);
  };
  const enter = (path: string) => {
    setFolder(path);
    rename(mode === "save" ? suggestedName : "");
  };

  async function submit(typed: string) {
    // The name may be typed before the listing has arrived.
    const here = await listingOf(folder);
    const given = here ? pathIn(here, typed.trim()) : typed.trim();
    if (await listingOf(given)) return enter(given);
    const needsExtension = mode === "save" && !fileNameOf(given).includes(".");
    const path = needsExtension ? `${given}.${extensions[0]}` : given;
    const fileName = fileNameOf(path);
    const parent = await listingOf(path.slice(0, -fileName.length) || ".");
    if (!parent) return setProblem("There is no such folder.");
    const exists = parent.entries.some((entry) => entry.name === fileName);
    if (mode === "open" && !exists) return setProblem(`There is no file called ${fileName} in ${parent.path}.`);
    if (mode === "save" && exists && toReplace !== path) return setToReplace(path);
    lastFolders[mode] = parent.path;
    finish(path);
  }

  const isOffered = (entry: FolderListing["entries"][number]) =>
    entry.isFolder || showsAll || extensions.some((extension) => entry.name.toLowerCase().endsWith(`.${extension}`));
  const entries = listing?.entries.filter(isOffered) ?? [];
  const label = mode === "open" ? "Open" : toReplace ? "Replace" : "Save";
  return (
    <Dialog
      title={title}
      action={{ label, disabled: name.trim() === "", run: () => submit(name) }}
      onCancel={() => finish(null)}
    >
      <DraftField label="File name or path" value={name} onChange={rename} />
      <div className="row">
        <IconButton
          icon={ArrowUp}
          label="Up one folder"
          disabled={listing?.parent === null}
          onClick={() => enter(listing?.parent ?? ".")}
        />
        <span className="path">{listing?.path ?? folder}</span>
      </div>
      <ul className="file-list">
        {listing &&
          entries.map(({ name: entry, isFolder, bytes }) => (
            <li key={entry}>
              <button
                type="button"
                aria-current={entry === name}
                onClick={() => (isFolder ? enter(pathIn(listing, entry)) : rename(entry))}
                onDoubleClick={() => isFolder || submit(entry)}
              >
                {isFolder ? <Folder size={15} /> : <File size={15} />}
                <span>{entry}</span>
                {!isFolder && <small>{describeSize(bytes)}</small>}
              </button>
            </li>
          ))}
        {listing && entries.length === 0 && <li className="hint">Nothing here is of this kind: {description}.</li>}
      </ul>
      <Checkbox label="Show all files" checked={showsAll} onChange={setShowsAll} />
      {(problem ?? error) && <Message kind="error">{problem ?? error}</Message>}
      {toReplace && <Message kind="warning">{fileNameOf(toReplace)} exists. Replacing it cannot be undone.</Message>}
    </Dialog>
  );
}
