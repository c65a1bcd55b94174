import type { ReactElement } from "react";
import type { MatchReport } from "../../match/report-types";
import { SIDES } from "../../plan/sides";
import { formatCount } from "../../wording";
import { showRows } from "../state/result";
import { Notice } from "../widgets/feedback";
import { KeyText } from "./key-text";
import type { SideNames } from "./words";

interface RepeatedKeysProps {
  readonly report: MatchReport;
  readonly names: SideNames;
  /** Whether the person has shown that they want pairs. */
  readonly isMeant: boolean;
}

export function RepeatedKeys({ report, names, isMeant }: RepeatedKeysProps): ReactElement {
  return (
    <Notice tone={isMeant ? "info" : "warning"} title={isMeant ? "The keys with the most pairs" : "Rows multiply"}>
      <p className="small">
        {!isMeant &&
          "These keys repeat on both sides. If you did not mean that, match on another column too, or group one table first. "}
        {report.furtherConditions && "Counted by the keys only, before the other conditions."}
      </p>
      <ul className="key-list small">
        {report.repeatedKeys.map((key) => (
          <li key={key.rowsSql.left} className="row">
            <KeyText text={key.text} />
            <span className="key-product numeric">
              {SIDES.map((side) => (
                <button
                  key={side}
                  type="button"
                  className="text-button"
                  title={`Show these rows of ${names[side]}`}
                  onClick={() =>
                    showRows({ title: `Rows of ${names[side]} with the key ${key.text}`, sql: key.rowsSql[side] })
                  }
                >
                  {formatCount(key[side])}
                </button>
              )).flatMap((button, position) => (position === 0 ? [button, " × "] : [button]))}{" "}
              = {formatCount(BigInt(key.left) * BigInt(key.right))}
            </span>
          </li>
        ))}
      </ul>
    </Notice>
  );
}
