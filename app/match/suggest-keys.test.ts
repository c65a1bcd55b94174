import { afterAll, expect, test } from "vitest";
import { createTestDatabase } from "../database/testing";
import { suggestKeys } from "./suggest-keys";

const db = await createTestDatabase();
afterAll(() => db.close());

const generate = (name: string, header: string, rows: number, row: (n: number) => unknown[]) =>
  db.loadText(name, [header, ...Array.from({ length: rows }, (_, n) => row(n + 1).join(","))].join("\n"));

async function keysOf(left: string, right: string) {
  const suggestions = await suggestKeys(db.session, left, right);
  return suggestions.map(({ on }) => on.map((pair) => `${pair.left.join(".")}=${pair.right.join(".")}`).join(" "));
}

test("airport codes are found by their values, whichever table comes first", async () => {
  await db.load("flights", "node_modules/vega-datasets/data/flights-airport.csv");
  await db.load("airports", "node_modules/vega-datasets/data/airports.csv");
  expect(await keysOf("flights", "airports")).toEqual(["origin=iata", "destination=iata"]);
  expect((await suggestKeys(db.session, "airports", "flights"))[0]).toMatchObject({
    on: [{ left: ["iata"] }],
    relationship: "one-to-many",
  });
});

test("a manager is an employee of the same table", async () => {
  await generate("staff", "employee_id,department_id,manager_id,age", 40, (n) => [
    n,
    (n % 5) + 1,
    n > 1 ? Math.ceil(n / 9) : "",
    20 + (n % 17),
  ]);
  expect((await keysOf("staff", "staff"))[0]).toBe("manager_id=employee_id");
});

test("a reference beats a row counter and a quantity", async () => {
  await generate("orders", "id,quantity,buyer", 3000, (n) => [n, (n % 5) + 1, ((n * 37) % 200) + 1]);
  await generate("people", "id,name", 200, (n) => [n, `p${n}`]);
  expect(await keysOf("orders", "people")).toEqual(["buyer=id"]);
});

test("two unrelated row counters are no key, but two that name the same thing are", async () => {
  await generate("fruit", "id,fruit", 50, (n) => [n, `f${n}`]);
  await generate("cars", "id,car", 50, (n) => [n, `c${n}`]);
  await generate("prices", "fruit_id,price", 50, (n) => [n, n + 0.5]);
  expect(await keysOf("fruit", "cars")).toEqual([]);
  expect(await keysOf("prices", "fruit")).toEqual(["fruit_id=id"]);
});

test("two columns that are unique together are one key", async () => {
  const place = (n: number) => [`s${n % 10}`, `2024-01-${10 + (Math.floor(n / 10) % 20)}`];
  await generate("sales", "shop,sold_on,amount", 900, (n) => [...place(n * 7), n * 1.5]);
  await generate("targets", "store,day,goal", 200, (n) => [...place(n), 5000 + n]);
  expect((await keysOf("sales", "targets"))[0]).toBe("shop=store sold_on=day");
});

test("a messy or nested key is found, with the steps that it needs", async () => {
  await generate("members", "mail", 20, (n) => [`M${n}@X.ORG `]);
  await db.loadText("contacts", Array.from({ length: 20 }, (_, n) => `{"contact":{"email":"m${n}@x.org"}}`).join("\n"));
  expect(await suggestKeys(db.session, "members", "contacts")).toMatchObject([
    { on: [{ left: ["mail"], right: ["contact", "email"] }], steps: ["trim", "ignore-case"], leftMatched: 19 },
  ]);
});

test("numbers that land among dense codes by chance are no key", async () => {
  await generate("films", "title,votes", 300, (n) => [`t${n}`, n * n + 7 * n]);
  await generate("places", "zip,town", 4000, (n) => [String(Math.floor(n * 2.5)).padStart(5, "0"), `p${n}`]);
  expect(await keysOf("films", "places")).toEqual([]);
});
