import { Download } from "lucide-react";
import { type ReactElement, useState } from "react";
import { exportCode } from "../../spark/export/export-code";
import type { ExportTable } from "../../spark/export/reading";
import { CODE_TARGETS, type CodeTarget } from "../../spark/export/targets";
import { type PageTable, useTables } from "../state/tables";
import { messageOf } from "../state/toasts";
import { Button } from "../widgets/button";
import { CodeBlock } from "../widgets/code-block";
import { Dialog } from "../widgets/dialog";
import { download } from "../widgets/download";
import { Notice } from "../widgets/feedback";
import { Segmented } from "../widgets/fields";
import { clusterSources } from "./cluster-sources";
import "./spark.css";

const TARGETS: Readonly<Record<CodeTarget, { label: string; fileName: string; command: string }>> = {
  sql: { label: "Spark SQL", fileName: "query.sql", command: "spark-sql -f" },
  pyspark: { label: "PySpark", fileName: "query.py", command: "spark-submit" },
  scala: { label: "Scala", fileName: "query.scala", command: "spark-shell -I" },
};

function toExportTable({ origin, ...table }: PageTable): ExportTable {
  return {
    ...table,
    file: origin && { ...origin, path: origin.fileName },
    cluster: table.kind === "remote" ? clusterSources.get(table.version) : undefined,
  };
}

function codeOrProblem(
  sql: string,
  tables: readonly PageTable[],
  target: CodeTarget,
): { code?: string; problem?: string } {
  try {
    return { code: exportCode(sql, tables.map(toExportTable), target) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

interface ExportCodeDialogProps {
  readonly sql: string;
  readonly onClose: () => void;
}

export function ExportCodeDialog({ sql, onClose }: ExportCodeDialogProps): ReactElement {
  const [target, setTarget] = useState<CodeTarget>("pyspark");
  const tables = useTables((state) => state.tables);
  const { code, problem } = codeOrProblem(sql, tables, target);
  const { label, fileName, command } = TARGETS[target];
  const footer = (
    <>
      <span className="grow small muted">
        Run it with <code>{`${command} ${fileName}`}</code> in the folder of your files.
      </span>
      <Button
        variant="primary"
        icon={Download}
        disabled={!code}
        onClick={() => download(new Blob([code ?? ""], { type: "text/plain" }), fileName)}
      >
        Download
      </Button>
    </>
  );
  return (
    <Dialog
      title="Code for Spark"
      description={
        <>
          The same query, for data of any size. To run it on a cluster from this page, start Mortise with{" "}
          <code>mortise serve --spark sc://HOST:PORT</code>.
        </>
      }
      size="large"
      onClose={onClose}
      footer={footer}
    >
      <div className="row">
        <Segmented
          label="Language"
          value={target}
          choices={CODE_TARGETS.map((value) => ({ value, label: TARGETS[value].label }))}
          onChange={setTarget}
        />
      </div>
      <div className="spark-code">
        {code ? <CodeBlock code={code} label={`${label} code`} /> : <Notice tone="danger">{problem}</Notice>}
      </div>
    </Dialog>
  );
}
