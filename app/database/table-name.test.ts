import { expect, test } from "vitest";
import { tableNameOf } from "./table-name";

test.each([
  ["data/flights-airport.csv.gz", "flights_airport"],
  ["C:\\files\\Sales 2024 (final).xlsx", "Sales_2024_final"],
  ["report.2024", "report_2024"],
  ["Städte.tsv", "Städte"],
  ["---.csv", "data"],
])("%s is the table %s", (path, name) => expect(tableNameOf(path)).toBe(name));
