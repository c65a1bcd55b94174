import { Tooltip } from "radix-ui";
import { type ReactElement, useEffect } from "react";
import { useDialog } from "../state/dialog";
import { FileDrop } from "../tables/file-drop";
import { Sidebar } from "../tables/sidebar";
import { Header } from "./header";
import { runOnRequest } from "./run-on-request";
import { Toasts } from "./toasts";
import { Workbench } from "./workbench";
import "./app.css";

function runOnShortcut(event: KeyboardEvent): void {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || useDialog.getState().dialog) return;
  event.preventDefault();
  runOnRequest();
}

export function App(): ReactElement {
  const dialog = useDialog((state) => state.dialog);
  useEffect(() => {
    addEventListener("keydown", runOnShortcut);
    return () => removeEventListener("keydown", runOnShortcut);
  }, []);

  return (
    <Tooltip.Provider delayDuration={400}>
      <div className="app">
        <Header />
        <Sidebar />
        <Workbench />
      </div>
      <FileDrop />
      <Toasts />
      {dialog}
    </Tooltip.Provider>
  );
}
