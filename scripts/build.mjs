// Bundles every entry into dist/. The packages have no dependencies at run time.
import { chmodSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, minify: !process.argv.includes("--readable"), logLevel: "warning", outdir: "dist", loader: { ".crisk": "text" } };

await build({
  ...common, platform: "node", target: "node20",
  entryPoints: { cli: "server/src/cli.ts", index: "server/src/index.ts", worker: "server/src/run/worker.ts" },
});
