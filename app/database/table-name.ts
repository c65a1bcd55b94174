/** A name that mostly needs no backticks: `Sales 2024 (final)` gives `Sales_2024_final`. */
export function plainName(text: string): string {
  const words = text.normalize("NFC").match(/[\p{L}\p{M}\p{N}_]+/gu);
  return words ? words.join("_") : "data";
}

/** The name of a file's table: `data/flights-airport.csv.gz` gives `flights_airport`. */
export function tableNameOf(path: string): string {
  const fileName = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return plainName(fileName.replace(/\.(gz|zip)$/i, "").replace(/(?<=.)\.[a-z][a-z\d]{0,7}$/i, ""));
}
