import { openDatabaseWith } from "../../../app/database/library";
import { openSession } from "../../../app/database/open-browser";
import type { Session, SessionOptions } from "../../../app/database/session";
import type { Tuning } from "../../../app/exec/tuning";
import type { Engine } from "../engine";
import { rowsOfArrow, sqlEngine } from "../sql-engine";

/** The public library, with its session at hand for what only the page offers. */
export async function openMortise(
  options: SessionOptions & { readonly tuning?: Partial<Tuning> },
): Promise<Engine<File> & { readonly session: Session }> {
  const session = openSession(options);
  const database = await openDatabaseWith(() => session, {});
  const load = async (name: string, file: File): Promise<void> => void (await database.load(name, file));
  return {
    ...sqlEngine(async (sql) => rowsOfArrow(await database.query(sql)), load),
    fetchArrow: ({ sql }): Promise<unknown> => database.query(sql),
    session,
  };
}
