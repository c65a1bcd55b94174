import { FileUp } from "lucide-react";
import { type ChangeEvent, createRef, type ReactElement, useEffect, useState } from "react";
import { addFiles } from "./add-files";
import "./file-drop.css";

const picker = createRef<HTMLInputElement>();

export function chooseFiles(): void {
  picker.current?.click();
}

function onPicked({ target }: ChangeEvent<HTMLInputElement>): void {
  addFiles([...(target.files ?? [])]);
  // Otherwise the same file could not be picked twice in a row.
  target.value = "";
}

/** Cells copied from a spreadsheet arrive as tab-separated text, often with a picture of them beside it. */
function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target as Element).closest?.("input, textarea, [contenteditable], [role=dialog]")) return;
  const text = clipboardData.getData("text/plain");
  if (/[\t\n]/.test(text.trim())) addFiles([new File([text], "pasted.txt")]);
  else if (clipboardData.files.length > 0) addFiles([...clipboardData.files]);
}

/** Takes files from a drop anywhere, from the file picker and from the clipboard. */
export function FileDrop(): ReactElement {
  // Entering a child comes before leaving its parent, so the count is 0 only outside the page.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    function onFileDrag(type: "dragenter" | "dragover" | "dragleave" | "drop", handle?: (files: File[]) => void): void {
      function listener(event: DragEvent): void {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        // The editor would insert a dropped file's text.
        event.stopPropagation();
        handle?.([...event.dataTransfer.files]);
      }
      addEventListener(type, listener, { capture: true, signal });
    }
    onFileDrag("dragenter", () => setDepth((count) => count + 1));
    onFileDrag("dragleave", () => setDepth((count) => Math.max(0, count - 1)));
    onFileDrag("dragover");
    onFileDrag("drop", (files) => {
      setDepth(0);
      addFiles(files);
    });
    addEventListener("paste", onPaste, { signal });
    return () => controller.abort();
  }, []);

  return (
    <>
      <input ref={picker} type="file" multiple hidden aria-label="Add files" onChange={onPicked} />
      {depth > 0 && (
        <div className="file-drop" aria-hidden>
          <FileUp />
          Drop to add as tables
        </div>
      )}
    </>
  );
}
