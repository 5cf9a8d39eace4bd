// What a stranger gets: the packages, installed outside the checkout, and the other programs that crisk works with.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { CLI, crisk, scratch, SIMULATION } from "../../support/cli";

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

const SOURCES = {
  "npm pack": (folder) =>
    join(folder, run(".", "npm", "pack", "--silent", "--pack-destination", folder).trim().split("\n").at(-1)),
  "a git URL": () => `git+${pathToFileURL(resolve("."))}#${run(".", "git", "rev-parse", "HEAD").trim()}`,
};

const TYPED = `import { check, run, type Result } from "crisk";
const result: Promise<Result> = run("", { onProgress: ({ share }) => share.toFixed() });
// @ts-expect-error An estimate may be null, or "Infinity".
void result.then(({ estimates }) => estimates?.beta.mle.toFixed());
export const line: number = check("")[0].line;`;

describe.each(Object.keys(SOURCES))("installed from %s", (source) => {
  it("gives a command and a typed library that fit an example", () => {
    const folder = scratch({
      "package.json": "{}",
      "use.mts": TYPED,
      "readme.cjs": /```js\n([^]*?)```/.exec(readFileSync("docs/results.md", "utf8"))[1],
    });
    run(folder, "npm", "install", "--no-audit", "--no-fund", SOURCES[source](folder));
    // The mice of Alghamdi (2023), Table 7, with work for the worker threads.
    expect(
      JSON.parse(run(folder, "npx", "--no", "crisk", "run", "node_modules/crisk/examples/mice.crisk", "--json"))
        .estimates.beta.mle,
    ).toBeCloseTo(1.1471, 3);
    expect(run(folder, "node", "readme.cjs")).toMatch(/^\[\]\n\[ [\d.]+, [\d.]+ \]/);
    expect(
      run(folder, "node", "--input-type=module", "-e", 'import { check } from "crisk"; console.log(check("")[0].code)'),
    ).toBe("missing-block\n");
    expect(
      run(
        folder,
        "node",
        resolve("node_modules/typescript/bin/tsc"),
        "--strict",
        "--noEmit",
        "--module",
        "nodenext",
        "use.mts",
      ),
    ).toBe("");
  });
});

it("has a .vsix under 3 MB, with an icon, a licence and a README with its picture", () => {
  expect(statSync("crisk.vsix").size).toBeLessThan(3e6);
  expect(Object.keys(unzipSync(readFileSync("crisk.vsix")))).toEqual(
    expect.arrayContaining(
      ["media/icon.png", "LICENSE.txt", "readme.md", "docs/screenshot.png"].map((path) => `extension/${path}`),
    ),
  );
});

it("serves Neovim, set up as the manual says", () => {
  const folder = scratch({
    "init.lua": /```lua\n([^]*?)```/.exec(readFileSync("docs/editor.md", "utf8"))[1],
    "s.crisk": "distribution { a ~ weibull; shared = betta }\ndata { failures = 1, 2 }\n",
    "try.lua": `vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
      io.write(vim.diagnostic.get(0)[1].message)
      local answers = vim.lsp.buf_request_sync(0, "textDocument/hover", { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 21 } }, 60000)
      io.write(answers[1].result.contents.value)`,
  });
  writeFileSync(join(folder, "crisk"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
  const env = {
    ...process.env,
    PATH: folder + delimiter + process.env.PATH,
    XDG_CACHE_HOME: folder,
    XDG_STATE_HOME: folder,
  };
  const output = execFileSync(
    "nvim",
    ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "s.crisk", "+luafile try.lua", "+qa!"],
    { cwd: folder, env, encoding: "utf8", timeout: 150_000 },
  );
  expect(output).toMatch(/Did you mean beta\?[^]*exp\(−\(t\/eta\)\^beta\)/);
});

it.each([
  ["a simulation", SIMULATION],
  [
    "hostile names",
    `title = "\\\\end{document} ^~ & $ 磨损"\ndistribution { "[50%_a]", "\\input{x} β Öl ø" ~ weibull }\ndata { failures = (1, "[50%_a]"), (2, "[50%_a]"), (3, "\\input{x} β Öl ø"), (4, ?), (5, "\\input{x} β Öl ø"), (6, 0) }\nbayes { eta, beta ~ gamma(2, 1) }`,
  ],
])("exports LaTeX that compiles, for %s", (_, study) => {
  const folder = scratch({ "s.crisk": study });
  const out = join(folder, "out");
  crisk(folder, "run", "s.crisk", "--out", "out");
  const inputs = readdirSync(join(out, "tables"))
    .filter((name) => name.endsWith(".tex"))
    .map((name) => `\\input{tables/${name}}\\clearpage`);
  writeFileSync(
    join(out, "own.tex"),
    `\\documentclass{article}\\usepackage{booktabs,graphicx}\\begin{document}${inputs.join("\n")}\\end{document}`,
  );
  for (const name of ["tables", "own"]) {
    expect(run(out, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", `${name}.tex`)).toContain(
      `Output written on ${name}.pdf`,
    );
  }
});
