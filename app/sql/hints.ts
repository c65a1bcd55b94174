/** Spark's three names for one hint. */
export const BROADCAST_HINTS: readonly string[] = ["BROADCAST", "BROADCASTJOIN", "MAPJOIN"];
