import type {} from "vitest";
import type { TestProject } from "vitest/node";
import { findOrStartSpark } from "./server";

declare module "vitest" {
  interface ProvidedContext {
    sparkUrl: string;
  }
}

export default async function startSparkForTests(project: TestProject): Promise<() => Promise<void>> {
  const server = await findOrStartSpark();
  project.provide("sparkUrl", server.url);
  return server.stop;
}
