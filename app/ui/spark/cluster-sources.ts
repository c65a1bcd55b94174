import type { ClusterSource } from "../../spark/cluster-source";

/** Where each remote table is, by its version. Apart from engine.ts, so that exporting code does not load that. */
export const clusterSources = new Map<number, ClusterSource>();
