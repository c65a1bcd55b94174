import { create } from "zustand";
import type { LocalServer } from "../../workspace/local-server";

/** Set where the page comes from `mortise serve`. */
export const useLocalServer = create<{ readonly server?: LocalServer }>(() => ({}));
