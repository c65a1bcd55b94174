import { parseSparkAddress, type SparkAddress } from "../../spark/connect/address";

/** Spark's own clients read this variable too. It keeps the token out of the shell's history and the process list. */
export function addressOf(connectionString: string): SparkAddress {
  return parseSparkAddress(connectionString, process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN);
}
