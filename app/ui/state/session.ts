import { create } from "zustand";
import type { Session } from "../../database/session";

interface Sessions {
  /** The engine in this browser. A crash replaces it. */
  readonly local: Session;
  /** Where queries run: `local`, or a session that wraps it and runs them on Spark. */
  readonly current: Session;
}

/** Filled by `startEngine`, before anything is rendered. */
export const useSessions = create<Sessions>(() => ({}) as Sessions);

export function session(): Session {
  return useSessions.getState().current;
}

export function localSession(): Session {
  return useSessions.getState().local;
}

export function useSession(): Session {
  return useSessions((sessions) => sessions.current);
}
