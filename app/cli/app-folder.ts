import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The built page. This code runs from dist/node, beside it. */
export const APP_FOLDER: string = join(dirname(fileURLToPath(import.meta.url)), "..", "app");
