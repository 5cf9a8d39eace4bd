// The command line: its commands and flags, and how a failure ends the process.
import { createRequire } from "node:module";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { Shard } from "../analyses/long-runs";
import { RELATIONS } from "../data/stress-relations";
import type { Answers } from "../editor/study-from-data/drafted";
import { useLevelFrom } from "../language/use-level";
import type { ColumnChoice } from "../report/column-choice";
import { VERSION } from "../run/version";
import { checkCommand } from "./commands/check";
import { columnChoiceOf } from "./commands/exporting";
import { formatCommand } from "./commands/format";
import { mergeCommand } from "./commands/merge";
import { newCommand } from "./commands/new";
import { runCommand } from "./commands/run";
import { slurmCommand } from "./commands/slurm";
import { WrongUsage } from "./commands/studies";
import { FileFault } from "./disk/fault";
import { bundled } from "./threads";

const MOST_SHARDS = 5000;
const MOST_THREADS = 1024;

const FAILURE = 1;
const WRONG_USAGE = 2;

function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

function textMatching(pattern: RegExp, advice: string): (text: string) => string {
  return (text) => {
    if (pattern.test(text)) return text;
    throw new InvalidArgumentError(advice);
  };
}

const parseThreads = wholeNumberUpTo(MOST_THREADS);
const parseTimeLimit = textMatching(/^[\d:-]+$/, "Write it as Slurm does, like 1:30:00.");
const parsePartition = textMatching(/^[\w.,-]+$/, "Give a partition's name.");

function parseShard(text: string): Shard {
  const [index, of] = text.split("/").map(Number);
  if (/^\d+\/\d+$/.test(text) && index >= 1 && index <= of && of <= MOST_SHARDS) return { index, of };
  throw new InvalidArgumentError(`Write I/N, with I from 1 to N and N at most ${MOST_SHARDS}.`);
}

/** Adds to those given before. */
function parseUse(text: string, earlier: Answers["use"] = []): Answers["use"] {
  const sign = text.lastIndexOf("=");
  const level = useLevelFrom(text.slice(sign + 1));
  if (level === undefined) {
    throw new InvalidArgumentError("Give a number, like 40, or a column and a number, like volts=3.3.");
  }
  return [...earlier, { stress: sign < 0 ? undefined : text.slice(0, sign), level }];
}

function parseColumns(text: string, earlier: ColumnChoice[] = []): ColumnChoice[] {
  const choice = columnChoiceOf(text);
  if (choice) return [...earlier, choice];
  throw new InvalidArgumentError("Write a table's file name and its headings, like parameters=Estimate,profile.");
}

const COLUMNS_FLAG = "--columns <table=headings>";
const COLUMNS_HELP = "keep only these columns in a table's LaTeX and Markdown; give it once for each table";

/** Makes what a command returns the exit status. */
function withStatus<Args extends unknown[]>(
  command: (...args: Args) => number | Promise<number>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await command(...args);
  };
}

/** The server is a bundle of its own, so that the other commands need not load it. */
function startLanguageServer(): void {
  createRequire(__filename)(bundled("lsp.js"));
}

function failureText(error: unknown): string {
  if (error instanceof WrongUsage || error instanceof FileFault) return error.message.replace("\n", "\n  ");

  const reason = error instanceof Error ? error.message : String(error);
  return `crisk could not finish: ${reason}\n  If the cause is not on this machine, please report it with the study.`;
}

function fail(error: unknown): void {
  // Commander has printed its own message. It throws after --help and --version too.
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    return;
  }

  process.stderr.write(`error: ${failureText(error)}\n`);
  if (process.env.CRISK_DEBUG) console.error(error);
  process.exitCode = error instanceof WrongUsage ? WRONG_USAGE : FAILURE;
}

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
  .option("--workers <n>", "threads (default: every core); the result does not depend on it", parseThreads)
  .option("--shard <i/n>", "run one part of the simulation, into --out", parseShard)
  .option(COLUMNS_FLAG, COLUMNS_HELP, parseColumns)
  .action(withStatus(runCommand));

program
  .command("check")
  .description("check a study and its data, without fitting")
  .argument("<study>")
  .option("--json", "print the diagnostics as JSON")
  .action(withStatus(checkCommand));

program
  .command("new")
  .description("write a first study beside a data file")
  .argument("<data>")
  .option("--use <level>", "the stress in normal use; with several, --use COLUMN=LEVEL for each", parseUse)
  .addOption(
    new Option("--relation <name>", "how life depends on a stress whose header does not say").choices(
      RELATIONS.map(({ id }) => id),
    ),
  )
  .action(withStatus(newCommand));

program
  .command("merge")
  .description("join the shards in a folder into the single run's result")
  .argument("<dir>")
  .option("--json", "print the result as JSON")
  .option("--out <dir>", "write the report there (default: beside the shards)")
  .option(COLUMNS_FLAG, COLUMNS_HELP, parseColumns)
  .action(withStatus(mergeCommand));

program
  .command("slurm")
  .description("print a batch script that runs a simulation as a job array")
  .argument("<study>")
  .requiredOption("--shards <n>", "tasks in the array", wholeNumberUpTo(MOST_SHARDS))
  .requiredOption("--out <dir>", "where the shards go; every node must see it")
  .option("--cpus <n>", "cores for each task", parseThreads, 1)
  .option("--time <limit>", "time limit for each task", parseTimeLimit)
  .option("--partition <name>", "the partition", parsePartition)
  .action(withStatus(slurmCommand));

program
  .command("format")
  .description("rewrite studies in the standard layout")
  .argument("<study...>")
  .option("--check", "change nothing; exit 1 if a file would change")
  .action(withStatus(formatCommand));

program
  .command("lsp")
  .description("start the language server")
  .requiredOption("--stdio", "talk over standard input and output")
  .allowUnknownOption()
  .allowExcessArguments()
  .action(startLanguageServer);

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? process.exitCode : FAILURE);
});

program.parseAsync().catch(fail);
