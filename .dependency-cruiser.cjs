// Each layer imports only from those before it.
const LAYERS = [
  "results\\.ts",
  "math/",
  "families/",
  "language/",
  "data/",
  "model/",
  "inference/",
  "report/",
  "protocol\\.ts",
  "run/",
  "editor/",
  "host/",
  "(cli|lsp|index)\\.ts",
];
const within = (layers) => `^server/src/(${layers.join("|")})`;

module.exports = {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, k) => ({
      name: `layer-${k}`,
      severity: "error",
      from: { path: within([layer]) },
      to: { path: within(LAYERS.slice(k + 1)) },
    })),
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    {
      name: "files-only-at-the-edge",
      severity: "error",
      from: { path: within(LAYERS.slice(0, -2)) },
      to: { path: "^(node:)?(fs|net|child_process)" },
    },
    {
      name: "no-statistics-in-the-client",
      severity: "error",
      from: { path: "^(client|media)/" },
      to: { path: within(["math/", "data/", "model/", "inference/", "run/", "host/"]) },
    },
    { name: "server-stands-alone", severity: "error", from: { path: "^server/" }, to: { path: "^(client|media)/" } },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
