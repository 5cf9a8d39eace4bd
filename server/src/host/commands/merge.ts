// `crisk merge`: the result of a whole run, from the files of its shards.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ShardFile } from "../../analyses/simulate/shard-file";
import { mergeShards } from "../../analyses/simulate/merge";
import { exportedFiles, resultJson } from "../../report/export/files";
import { exitStatus } from "../../run/analyse";
import { reportOf } from "../../run/report";
import { listFolder } from "../disk/read";
import { writeExport } from "../disk/write";
import { fileError, outcomeOf, printResult } from "./studies";

const TITLE = "Merged shards";

function readShards(folder: string): ShardFile[] {
  const names = listFolder(folder)
    .filter(({ name, isFolder }) => !isFolder && name.endsWith(".shard"))
    .map(({ name }) => name);
  return names.sort().map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
}

function printFaults(faults: readonly string[], folder: string, json = false): void {
  if (json) {
    const diagnostics = faults.map((message) => fileError(folder, message, "bad-shards"));
    process.stdout.write(resultJson(outcomeOf(diagnostics)));
    return;
  }
  for (const message of faults) process.stderr.write(`${folder}: error: ${message.replace("\n", "\n  ")}\n`);
}

export function mergeCommand(folder: string, { json, out }: { json?: boolean; out?: string }): number {
  const merged = mergeShards(readShards(folder));
  if (Array.isArray(merged)) {
    printFaults(merged, folder, json);
    return 1;
  }

  printResult(merged, TITLE, json);
  writeExport(out ?? folder, exportedFiles(reportOf(merged, TITLE, []), merged));
  return exitStatus(merged);
}
