/** The page's side of `mortise serve`. */
import { MortiseError } from "../errors";

/** Routes under this path need the secret, as a bearer token. */
export const LOCAL_PATH = "/local/";
/** The address that `mortise serve` prints carries the secret of its run in this query parameter. */
export const SECRET_PARAMETER = "secret";

const SECRET_KEY = "mortise.local-secret";

/** A file named on the command line. */
export interface LocalFile {
  readonly tableName: string;
  readonly fileName: string;
  /** For `fetchLocal`. */
  readonly route: string;
}

export interface LocalServer {
  readonly files: readonly LocalFile[];
  /** The host and port of the Spark server to which this one relays. */
  readonly spark?: string;
}

/** `route` is what follows LOCAL_PATH. */
export function fetchLocal(route: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  headers.set("Authorization", `Bearer ${sessionStorage.getItem(SECRET_KEY)}`);
  return fetch(LOCAL_PATH + route, { ...init, headers });
}

/**
 * What the local server offers, or nothing (and no request) where the page came from elsewhere.
 * It takes the secret out of the address, so call it before anything else reads or copies that.
 */
export async function findLocalServer(): Promise<LocalServer | undefined> {
  const address = new URL(location.href);
  if (!["127.0.0.1", "localhost"].includes(address.hostname)) return undefined;
  try {
    const secret = address.searchParams.get(SECRET_PARAMETER);
    if (secret !== null) {
      address.searchParams.delete(SECRET_PARAMETER);
      history.replaceState(history.state, "", address);
      sessionStorage.setItem(SECRET_KEY, secret);
    }
    if (sessionStorage.getItem(SECRET_KEY) === null) return undefined;
    const response = await fetchLocal("server");
    return response.ok ? await response.json() : undefined;
  } catch {
    // The run has ended, and the page came from the offline cache.
    return undefined;
  }
}

export async function fetchLocalFile({ fileName, route }: LocalFile): Promise<File> {
  const response = await fetchLocal(route).catch(() => undefined);
  if (!response?.ok) throw new MortiseError("IO_ERROR", `The local server could not send ${fileName}.`);
  return new File([await response.blob()], fileName);
}
