import { HardDriveUpload, Server } from "lucide-react";
import type { ReactElement } from "react";
import { openDialog } from "../state/dialog";
import { useActiveQuery } from "../state/queries";
import { Button } from "../widgets/button";
import { AddSourceDialog } from "./add-source-dialog";
import { useIsOnSpark } from "./engine";
import { WriteDialog } from "./write-dialog";
import "./spark.css";

export function ClusterTables(): ReactElement {
  const isOnSpark = useIsOnSpark();
  const isBlank = useActiveQuery((query) => query.sql.trim() === "");
  return (
    <section className="cluster-tables" aria-label="Cluster">
      <h2 className="section-title">Cluster</h2>
      {isOnSpark ? (
        <>
          <Button variant="ghost" icon={Server} onClick={() => openDialog(<AddSourceDialog />)}>
            Add a table or path…
          </Button>
          <Button variant="ghost" icon={HardDriveUpload} disabled={isBlank} onClick={() => openDialog(<WriteDialog />)}>
            Write the result…
          </Button>
        </>
      ) : (
        <p className="sidebar-empty small">Switch to Spark to use the tables on the cluster.</p>
      )}
    </section>
  );
}
