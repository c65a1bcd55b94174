import "./styles/tokens.css";
import "./styles/base.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app";
import { findMissingFeature } from "./start/missing-feature";
import { start } from "./start/start";

const root = createRoot(document.getElementById("root") ?? document.body);
const missing = findMissingFeature();

if (missing) {
  root.render(
    <p className="start-message" role="alert">
      Mortise needs {missing}, which this browser lacks or has turned off. A current Chrome, Edge, Firefox or Safari
      will run it.
    </p>,
  );
} else {
  start(() => root.render(<App />));
}
