import { MortiseError } from "../errors";
import { fileNameOfUrl } from "./table-names";

/** Whether the app's own site serves this address, as it does the samples. Fetching any other needs consent. */
export function isOwnSite(url: string, base: string): boolean {
  return URL.canParse(url, base) && new URL(url, base).origin === new URL(base).origin;
}

/** Fetches with no cookies and no referrer. */
export async function fetchTable(url: string, base: string, signal?: AbortSignal): Promise<File> {
  const address = URL.canParse(url, base) ? new URL(url, base) : undefined;
  if (!address || !["http:", "https:"].includes(address.protocol)) {
    throw new MortiseError("INVALID_ARGUMENT", `${url} is not an http or https address.`);
  }
  // An address of the app's own site is fetched unasked, so it may not lead to another.
  const mode = isOwnSite(url, base) ? "same-origin" : "cors";
  try {
    const response = await fetch(address, { mode, signal, credentials: "omit", referrerPolicy: "no-referrer" });
    if (!response.ok) {
      throw new MortiseError("IO_ERROR", `${address} answered ${`${response.status} ${response.statusText}`.trim()}.`);
    }
    if (response.headers.get("Content-Type")?.startsWith("text/html")) {
      throw new MortiseError("INVALID_FILE", `${address} is a web page, not a data file. Use the file's raw address.`);
    }
    return new File([await response.blob()], fileNameOfUrl(url));
  } catch (error) {
    if (error instanceof MortiseError) throw error;
    if (signal?.aborted) throw new MortiseError("CANCELLED", "The download was cancelled.");
    throw new MortiseError(
      "IO_ERROR",
      `${address} could not be fetched. Either the site cannot be reached, or it does not let other sites read its ` +
        "files (CORS: it sends no Access-Control-Allow-Origin header). Download the file and drop it here instead.",
    );
  }
}
