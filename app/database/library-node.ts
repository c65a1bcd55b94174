import { openDatabaseWith } from "./library";
import type { Database, DatabaseOptions } from "./mortise";
import { openSession } from "./open-node";

export { MortiseError } from "../errors";

export function openDatabase(options: DatabaseOptions = {}): Promise<Database> {
  return openDatabaseWith(openSession, options);
}
