import type { ReactElement } from "react";
import type { JoinKind } from "./model/design";
import "./join-diagram.css";

/** Two circles of radius 9 around (10, 10) and (20, 10), which cross at x = 15. */
const AREAS = {
  left: "M15 2.52A9 9 0 1 0 15 17.48A9 9 0 0 1 15 2.52",
  both: "M15 2.52A9 9 0 0 0 15 17.48A9 9 0 0 0 15 2.52",
  right: "M15 2.52A9 9 0 1 1 15 17.48A9 9 0 0 0 15 2.52",
};

const KEPT: Readonly<Record<Exclude<JoinKind, "cross">, readonly (keyof typeof AREAS)[]>> = {
  inner: ["both"],
  left: ["left", "both"],
  right: ["both", "right"],
  full: ["left", "both", "right"],
  semi: ["both"],
  anti: ["left"],
  rightAnti: ["right"],
};

const DOTS = [3, 10, 17];

/** The kept rows are filled in. A table whose columns are left out is dashed. */
export function JoinDiagram({ kind }: { readonly kind: JoinKind }): ReactElement {
  return (
    <svg className="join-diagram" viewBox="0 0 30 20" aria-hidden>
      {kind === "cross" ? (
        <>
          <path className="join-diagram-lines" d={DOTS.flatMap((a) => DOTS.map((b) => `M5 ${a}L25 ${b}`)).join("")} />
          {DOTS.flatMap((y) =>
            [5, 25].map((x) => <circle key={`${x} ${y}`} className="join-diagram-dot" cx={x} cy={y} r={2} />),
          )}
        </>
      ) : (
        <>
          <path className="join-diagram-kept" d={KEPT[kind].map((area) => AREAS[area]).join("")} />
          <circle cx={10} cy={10} r={9} strokeDasharray={kind === "rightAnti" ? 2 : undefined} />
          <circle cx={20} cy={10} r={9} strokeDasharray={kind === "semi" || kind === "anti" ? 2 : undefined} />
        </>
      )}
    </svg>
  );
}
