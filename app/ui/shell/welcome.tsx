import { FileUp, Link2, LockKeyhole } from "lucide-react";
import type { ReactElement } from "react";
import { openDialog } from "../state/dialog";
import { chooseFiles } from "../tables/file-drop";
import { Button } from "../widgets/button";
import { SampleList, UrlDialog } from "./parts";
import "./welcome.css";

const ROWS = [0, 1, 2, 3];
/** Rows of the left table and of the right one. The last row of each has no partner. */
const PAIRS = [
  [0, 0],
  [1, 2],
  [2, 1],
];

function rowMiddle(row: number): number {
  return 33 + 17 * row;
}

function PictureTable({ x, keyX }: { readonly x: number; readonly keyX: number }): ReactElement {
  return (
    <g transform={`translate(${x})`}>
      <rect className="picture-card" x={0.5} y={0.5} width={104} height={98} rx={7} />
      <path className="picture-card" d="M1 21.5h103" />
      <rect className="picture-title" x={10} y={9} width={38} height={5} rx={2.5} />
      {ROWS.map((row) => (
        <g key={row} transform={`translate(0 ${rowMiddle(row) - 2.5})`} data-matched={row < PAIRS.length}>
          <rect className="picture-key" x={keyX} width={22} height={5} rx={2.5} />
          <rect className="picture-text" x={keyX === 10 ? 40 : 10} width={54 - ((row * 13) % 22)} height={5} rx={2.5} />
        </g>
      ))}
    </g>
  );
}

export function Welcome(): ReactElement {
  return (
    <div className="welcome">
      <div className="welcome-drop">
        <svg className="picture" width={281} height={99} aria-hidden>
          {PAIRS.map(([left, right]) => (
            <path
              key={left}
              className="picture-match"
              d={`M105 ${rowMiddle(left)}C140 ${rowMiddle(left)} 141 ${rowMiddle(right)} 176 ${rowMiddle(right)}`}
            />
          ))}
          <path className="picture-miss" d={`M105 ${rowMiddle(3)}h20M176 ${rowMiddle(3)}h-20`} />
          <PictureTable x={0} keyX={73} />
          <PictureTable x={176} keyX={10} />
        </svg>
        <h2>Join your files, and see what matched</h2>
        <p className="muted">Drop CSV, Excel, JSON or Parquet files anywhere, or paste cells from a spreadsheet.</p>
        <div className="row">
          <Button variant="primary" size="large" icon={FileUp} onClick={chooseFiles}>
            Choose files
          </Button>
          <Button size="large" icon={Link2} onClick={() => openDialog(<UrlDialog />)}>
            Load from a URL
          </Button>
        </div>
        <p className="row small muted">
          <LockKeyhole aria-hidden />
          Files are read in this browser, and never uploaded.
        </p>
      </div>
      <section className="stack">
        <h3 className="section-title">Or start from a sample</h3>
        <SampleList />
      </section>
    </div>
  );
}
