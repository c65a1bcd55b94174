import { resolve } from "node:path";

/** Two real files, joined twice and grouped. The rows are DuckDB's. */
export const MAIN_JOB = {
  files: ["flights-airport.csv", "airports.csv"].map((name) => resolve("node_modules/vega-datasets/data", name)),
  sql:
    "SELECT o.state, count(*) AS routes FROM flights_airport f " +
    "JOIN airports o ON f.origin = o.iata JOIN airports d ON f.destination = d.iata " +
    "GROUP BY o.state ORDER BY routes DESC LIMIT 3",
  rows: [
    ["CA", "510"],
    ["TX", "460"],
    ["FL", "410"],
  ],
} as const;
