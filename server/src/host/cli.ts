// The command line.
import { createRequire } from "node:module";
import { Command, CommanderError, InvalidArgumentError } from "commander";
import {
  checkCommand,
  formatCommand,
  mergeCommand,
  newCommand,
  runCommand,
  slurmCommand,
  WrongUsage,
} from "./commands";
import { FileFault } from "./disk";
import { bundled } from "./threads";
import type { Shard } from "../run/monte-carlo";
import { VERSION } from "../run/version";

const MOST_SHARDS = 5000;

const upTo =
  (most: number) =>
  (text: string): number => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };

const matching =
  (pattern: RegExp, advice: string) =>
  (text: string): string => {
    if (pattern.test(text)) return text;
    throw new InvalidArgumentError(advice);
  };

function shardOf(text: string): Shard {
  const [index, of] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= of && of <= MOST_SHARDS) return { index, of };
  throw new InvalidArgumentError(`Write I/N, with I from 1 to N and N at most ${MOST_SHARDS}.`);
}

const ending =
  <Args extends unknown[]>(command: (...args: Args) => number | Promise<number>) =>
  async (...args: Args): Promise<void> => {
    process.exitCode = await command(...args);
  };

const program = new Command("crisk")
  .description("Life-data analysis with competing causes and censored test plans.")
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError("Run crisk --help for the commands and their options.");

program
  .command("run")
  .description("run all that a study declares")
  .argument("<study>")
  .option("--json", "print the result as JSON")
  .option("--out <dir>", "also write the report, tables, figures and draws there; a killed simulation resumes from it")
  .option("--workers <n>", "threads (default: every core); the result does not depend on it", upTo(1024))
  .option("--shard <i/n>", "run one part of the simulation, into --out", shardOf)
  .action(ending(runCommand));

program
  .command("check")
  .description("check a study and its data, without fitting")
  .argument("<study>")
  .option("--json", "print the diagnostics as JSON")
  .action(ending(checkCommand));

program
  .command("new")
  .description("write a first study beside a data file")
  .argument("<data>")
  .action(ending(newCommand));

program
  .command("merge")
  .description("join the shards in a folder into the single run's result")
  .argument("<dir>")
  .option("--json", "print the result as JSON")
  .option("--out <dir>", "write the report there (default: beside the shards)")
  .action(ending(mergeCommand));

program
  .command("slurm")
  .description("print a batch script that runs a simulation as a job array")
  .argument("<study>")
  .requiredOption("--shards <n>", "tasks in the array", upTo(MOST_SHARDS))
  .requiredOption("--out <dir>", "where the shards go; every node must see it")
  .option("--cpus <n>", "cores for each task", upTo(1024), 1)
  .option("--time <limit>", "time limit for each task", matching(/^[\d:-]+$/, "Write it as Slurm does, like 1:30:00."))
  .option("--partition <name>", "the partition", matching(/^[\w.,-]+$/, "Give a partition's name."))
  .action(ending(slurmCommand));

program
  .command("format")
  .description("rewrite studies in the standard layout")
  .argument("<study...>")
  .option("--check", "change nothing; exit 1 if a file would change")
  .action(ending(formatCommand));

program
  .command("lsp")
  .description("start the language server")
  .requiredOption("--stdio", "talk over standard input and output")
  .allowUnknownOption()
  .allowExcessArguments()
  .action(() => void createRequire(__filename)(bundled("lsp.js")));

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? process.exitCode : 1),
);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
  const expected = error instanceof WrongUsage || error instanceof FileFault;
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(
    `error: ${expected ? message.replace("\n", "\n  ") : `crisk could not finish: ${message}\n  If the cause is not on this machine, please report it with the study.`}\n`,
  );
  if (process.env.CRISK_DEBUG) console.error(error);
  process.exitCode = error instanceof WrongUsage ? 2 : 1;
});
