import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, it } from "vitest";
import { CLI, scratch } from "../../support/cli";
import { codeInManual } from "../../support/programs";

const PRINT_DIAGNOSTIC_AND_HOVER = `
  vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
  io.write(vim.diagnostic.get(0)[1].message)

  local on_weibull = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 21 } }
  local answers = vim.lsp.buf_request_sync(0, "textDocument/hover", on_weibull, 60000)
  io.write(answers[1].result.contents.value)`;

it("serves Neovim, set up as the manual says", () => {
  const folder = scratch({
    // The second block does nothing where Neovim has vim.lsp.start.
    "init.lua": codeInManual("editor.md", "lua") + codeInManual("editor.md", "lua", 1),
    "s.crisk": "distribution { a ~ weibull; shared = betta }\ndata { failures = 1, 2 }\n",
    "try.lua": PRINT_DIAGNOSTIC_AND_HOVER,
  });
  writeFileSync(join(folder, "crisk"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
  const env = {
    ...process.env,
    PATH: folder + delimiter + process.env.PATH,
    XDG_CACHE_HOME: folder,
    XDG_STATE_HOME: folder,
  };

  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "s.crisk", "+luafile try.lua", "+qa!"];
  const output = execFileSync("nvim", args, { cwd: folder, env, encoding: "utf8", timeout: 150_000 });

  expect(output).toMatch(/Did you mean beta\?[^]*exp\(−\(t\/eta\)\^beta\)/);
});
