// Bundles every entry into dist/, so that the packages have no dependencies at run time.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import ts from "typescript";

const common = {
  bundle: true,
  minify: !process.argv.includes("--readable"),
  metafile: true,
  logLevel: "warning",
  outdir: "dist",
  loader: { ".crisk": "text" },
  legalComments: "none",
};
const node = { ...common, platform: "node", target: "node20" };

/** The code-page tables are large and seldom needed, so they are a file of their own, loaded on first use. */
const codePagesApart = {
  name: "code-pages",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^iconv-lite$/ }, () => ({ path: "./code-pages.js", external: true })),
};

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...node,
    plugins: [codePagesApart],
    entryPoints: { cli: "server/src/host/cli.ts" },
    banner: { js: "#!/usr/bin/env node" },
  }),
  build({
    ...node,
    plugins: [codePagesApart],
    external: ["vscode"],
    entryPoints: {
      index: "server/src/api/index.ts",
      lsp: "server/src/host/lsp.ts",
      worker: "server/src/run/worker.ts",
      "fit-thread": "server/src/host/fit-thread.ts",
      extension: "client/src/extension.ts",
    },
  }),
  build({ ...node, entryPoints: { "code-pages": "iconv-lite" } }),
  build({ ...common, platform: "browser", target: "chrome120", entryPoints: { preview: "media/src/preview.ts" } }),
]);

// Go to Definition opens these.
cpSync("server/src/families/builtin", "dist/families", { recursive: true, filter: (path) => !path.endsWith(".ts") });

for (const name of ["index", "results"]) {
  writeFileSync(
    `dist/${name}.d.ts`,
    ts.transpileDeclaration(readFileSync(`server/src/api/${name}.ts`, "utf8"), {}).outputText,
  );
}

// The licence of every bundled package, each text once.
const folders = new Set(
  bundles.flatMap(({ metafile }) =>
    Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  ),
);
const licences = new Map();
for (const folder of [...folders].sort()) {
  const text = readdirSync(folder)
    .filter((name) => /^(licen[cs]e|notice)/i.test(name))
    .map((name) => readFileSync(join(folder, name), "utf8").trim())
    .join("\n\n");
  licences.set(text, [...(licences.get(text) ?? []), folder.replace(/^.*node_modules\//, "")]);
}
writeFileSync(
  "dist/THIRD-PARTY-NOTICES.txt",
  [...licences].map(([text, names]) => `${names.join(", ")}\n\n${text}\n`).join(`\n${"=".repeat(80)}\n\n`),
);
