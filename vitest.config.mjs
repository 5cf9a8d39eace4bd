import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const familiesAsText = { name: "crisk-text", load: (id) => (id.endsWith(".crisk") ? `export default ${JSON.stringify(readFileSync(id, "utf8"))}` : undefined) };

/** The limits only catch a hang; no test judges speed. */
const project = (name, more = {}) => ({ plugins: [familiesAsText], test: { name, include: [`test/${name}/*.test.mjs`], testTimeout: 300_000, hookTimeout: 300_000, ...more } });

export default defineConfig({ test: { projects: [project("core"), project("editor", { fileParallelism: false }), project("slurm"), project("install")] } });
