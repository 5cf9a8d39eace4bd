// Runs a script that imports the TypeScript sources:  node scripts/run.mjs SCRIPT [ARGUMENTS]
import { spawnSync } from "node:child_process";
import { basename, join } from "node:path";
import { build } from "esbuild";

const [script, ...rest] = process.argv.slice(2);
const outfile = join("node_modules", ".cache", `${basename(script, ".mjs")}.cjs`);
await build({
  entryPoints: [script],
  outfile,
  bundle: true,
  platform: "node",
  external: ["playwright-core"],
  loader: { ".crisk": "text" },
  logLevel: "error",
});

const { status } = spawnSync(process.execPath, [outfile, ...rest], { stdio: "inherit" });
process.exitCode = status ?? 1;
