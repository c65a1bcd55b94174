import { expect, test } from "vitest";
import { parseSparkAddress } from "./address";

test("the port is 15002 unless given", () => {
  expect(parseSparkAddress("sc://spark.example")).toMatchObject({ endpoint: "spark.example:15002", useTls: false });
  expect(parseSparkAddress("sc://[::1]:7/").endpoint).toBe("[::1]:7");
});

test("parameters are decoded, and unknown ones become headers", () => {
  const address = parseSparkAddress("sc://h:443/;use_ssl=true;token=a%3Bb==;user_id=ana;X-Cluster-Id=7");
  expect(address).toMatchObject({ useTls: true, token: "a;b==", userId: "ana", headers: { "x-cluster-id": "7" } });
});

test("a token needs TLS, except on this machine", () => {
  expect(parseSparkAddress("sc://spark.example/;token=t;use_ssl=false").useTls).toBe(true);
  expect(parseSparkAddress("sc://spark.example", "t")).toMatchObject({ useTls: true, token: "t" });
  expect(parseSparkAddress("sc://localhost/;token=t").useTls).toBe(false);
});

test.each([
  "https://h/;token=SECRET",
  "sc://h;token=SECRET",
  "sc://SECRET@h",
  "sc://h:0/;token=SECRET",
  "sc://h/path;token=SECRET",
  "sc://h/;SECRET",
  "sc://h/;token=SECRET%",
  "sc://h/;token=SECRET%0A",
  "sc://h/;use_ssl=SECRET",
  "sc://h/;session_id=SECRET",
])("%s is refused without being quoted", (text) => {
  const refusal = expect.objectContaining({ code: "INVALID_OPTION", message: expect.not.stringContaining("SECRET") });
  expect(() => parseSparkAddress(text)).toThrow(refusal);
});
