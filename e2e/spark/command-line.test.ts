import { execFile, execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { CLI, mortise, TABLES } from "../support/command-line";
import { startProxy } from "./proxy";

const url = inject("sparkUrl");
const QUERY = [
  "query",
  "SELECT * FROM emp e LEFT JOIN dept d ON e.emp_dept_id = d.dept_id ORDER BY emp_id",
  "emp.jsonl",
  "dept.csv",
  "--format",
  "json",
];

/** Leaves this process free to run the proxy. */
function mortiseInBackground(args: string[], env: NodeJS.ProcessEnv): Promise<{ stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args], { cwd: TABLES, env: { ...process.env, ...env } }, (_, stdout, stderr) =>
      resolve({ stdout, stderr }),
    );
  });
}

test("query --spark prints what query prints", () => {
  expect(mortise([...QUERY, "--spark", url])).toMatchObject({ status: 0, stdout: mortise(QUERY).stdout });
});

test("a mistake on Spark ends with status 1 and no stack trace", () => {
  const { status, stderr } = mortise(["query", "SELECT nope FROM dept", "dept.csv", "--spark", url]);
  expect(status).toBe(1);
  expect(stderr).toContain("`nope`");
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.runIf(url.includes("token="))("a wrong token is refused, and not printed", () => {
  const { status, stderr } = mortise([...QUERY, "--spark", url.replace(/token=.*/, "token=not-the-secret")]);
  expect(status).toBe(1);
  expect(stderr).toContain("refused access");
  expect(stderr).not.toContain("not-the-secret");
});

test("use_ssl speaks TLS, and only to a server that it trusts", async () => {
  const folder = mkdtempSync(join(tmpdir(), "mortise-tls-"));
  const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  execFileSync("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", cert, ...subject], {
    stdio: "ignore",
  });
  const proxy = await startProxy(url, { key: readFileSync(key), cert: readFileSync(cert) });
  onTestFinished(() => {
    proxy.close();
    rmSync(folder, { recursive: true });
  });
  const args = [
    ...QUERY,
    "--spark",
    `${proxy.url.replace("127.0.0.1", "localhost")}${url.includes("/;") ? "" : "/"};use_ssl=true`,
  ];
  expect((await mortiseInBackground(args, {})).stderr).toContain("certificate");
  expect(proxy.byteCount()).toBe(0);
  expect(await mortiseInBackground(args, { GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: cert })).toEqual({
    stderr: "",
    stdout: mortise(QUERY).stdout,
  });
});
