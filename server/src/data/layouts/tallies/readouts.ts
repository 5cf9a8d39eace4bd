// The layout in which a row is one inspection of the same units.
import { grouped, plain } from "../../../language/wording";
import { columnName } from "../../columns/names";
import { fixesAdding, Unreadable, type Choice } from "../../faults";
import { placeOf } from "../../formats/grid";
import type { BlockRows } from "../../reading";
import { sizeInBlock } from "../../shapes/tally-parts";
import type { LayoutInput } from "../layout";
import { readoutsDown } from "./across";
import { isCumulative, titleIsCumulative } from "./headers";
import { readTallies, samplesOf, type Tallies } from "./index";
import { hasRunningTotal, saysTotal } from "./running-totals";
import { failedIn, type Tally } from "./tally";

const AS_LOTS: Choice = { setting: "layout = lots", effect: "each row is a separate sample, looked at once" };

/** One drop could match by chance. */
const FEWEST_DROPS = 2;

const leavingAt = (readout: Tally): number => failedIn(readout) + (readout.removed || 0);
const saysNew = (header: string): boolean => /\bnew\b/i.test(header);

export function readouts(input: LayoutInput): BlockRows {
  const down = input.block.roles.has("time") ? undefined : readoutsDown(input.table);
  const form = { ranAcross: down !== undefined, isTitledCumulative: titleIsCumulative(input.table) };
  return readTallies({ ...input, table: down ?? input.table }, (read) => addReadouts(read, form));
}

function addReadouts(read: Tallies, form: { ranAcross: boolean; isTitledCumulative: boolean }): void {
  const { table, columns } = read;
  const failures = [columns.failed, ...columns.byCause].flatMap((counts) =>
    counts ? table.headers[counts.column] : [],
  );
  const samples = samplesOf(read, form.ranAcross && !columns.cause).map((rows) => new Sample(read, rows));
  // Rows with no lot's name and one size could as well be separate samples.
  const areSameUnits = form.ranAcross || namesSample(read);
  const cumulative =
    failures.find((header) => isCumulative(header) || (form.isTitledCumulative && !saysNew(header))) ??
    (areSameUnits ? undefined : totalSoFar(failures, samples));

  const areFollowed = cumulative !== undefined || areSameUnits;
  const ofOneSize = areFollowed ? samples.filter((sample) => sample.repeatsSize()) : [];
  if (cumulative === undefined && !areNew(read, failures)) warnOfRunningTotals(read, ofOneSize);

  for (const sample of ofOneSize) sample.keepFirstSize();
  addSamples(read, samples, cumulative !== undefined);
  noteReadouts(read, form.ranAcross, cumulative);
}

function addSamples(read: Tallies, samples: readonly Sample[], areCumulative: boolean): void {
  if (areCumulative) for (const sample of samples) sample.takeDifferences();
  settleCountsAfter(read, samples);
  for (const sample of samples) sample.addRows();
}

/** "On test" may be counted once the readout's failures are out. Then each drop is its own row's failures. */
function settleCountsAfter({ table }: Tallies, samples: readonly Sample[]): void {
  const drops = samples.flatMap((sample) => sample.dropsOnTest());
  const isAfter = drops.every(({ drop, own }) => drop === own) && drops.some(({ drop, earlier }) => drop !== earlier);
  if (!isAfter || drops.filter(({ drop }) => drop > 0).length < FEWEST_DROPS) return;

  for (const sample of samples) sample.countFromBefore();
  table.notes.push("The units on test were read as counted after each readout, since they fall by its own failures.");
}

function namesSample({ block, columns }: Tallies): boolean {
  return columns.lot !== undefined || sizeInBlock(block) !== undefined;
}

function areNew({ table, columns: { failed } }: Tallies, headers: readonly string[]): boolean {
  return headers.some(saysNew) || (failed !== undefined && hasRunningTotal(table, failed.column));
}

/** With new failures the size would fall, so a total beside one size throughout is a running one. */
function totalSoFar(failures: readonly string[], samples: readonly Sample[]): string | undefined {
  const isRunning = (sample: Sample): boolean =>
    sample.repeatsSize() && sample.stepsOfFailures().every(([before, next]) => next >= before);
  const [header] = failures;
  return failures.length === 1 && saysTotal(header) && !saysNew(header) && samples.every(isRunning)
    ? header
    : undefined;
}

function noteReadouts({ table, columns }: Tallies, ranAcross: boolean, cumulative: string | undefined): void {
  const where = columns.after ? "" : ", and its failures lie between it and the one before";
  table.notes.push(`Each ${ranAcross ? "cell" : "row"} is a readout of the same units${where}.`);
  if (cumulative !== undefined) table.notes.push(`${columnName(cumulative)} was read as a running total.`);
}

/** Where the size stays the same, it cannot show whether a failure is counted again at later readouts. */
function warnOfRunningTotals({ table, columns }: Tallies, samples: readonly Sample[]): void {
  const steps = samples.flatMap((sample) => sample.stepsOfFailures());
  if (!steps.some(([before]) => before > 0) || steps.some(([before, next]) => next < before)) return;

  table.cautions.push({
    code: "running-total",
    message:
      "The failures never fall from one readout to the next, as with running totals, but each was read as new.\n" +
      'If they are totals so far, put "cumulative" in their header; if not, put "new" there.',
    at: placeOf(table.grid, table.headerRow, (columns.failed ?? columns.byCause[0]).column),
  });
}

/** The readouts of one set of units. */
class Sample {
  private readonly readouts: Tally[];

  constructor(
    private readonly read: Tallies,
    rows: readonly Tally[],
  ) {
    const isLatestFirst = rows.every(({ time }, k) => k === 0 || time < rows[k - 1].time);
    this.readouts = [];
    for (const row of isLatestFirst ? rows.toReversed() : rows) this.append(row);
  }

  takeDifferences(): void {
    const soFar = new Map<number, number>();
    for (const readout of this.readouts) {
      for (const set of new Set([...soFar.keys(), ...readout.failures.keys()])) {
        const total = readout.failures.get(set) ?? 0;
        const before = soFar.get(set) ?? 0;
        if (total < before) {
          throw this.fault(`The running total of failures falls from ${before} to ${total}.\nCorrect it.`, readout);
        }
        readout.failures.set(set, total - before);
        soFar.set(set, total);
      }
    }
  }

  /** One size throughout is the size at the start. */
  repeatsSize(): boolean {
    return this.readouts.every(({ tested }) => tested === this.readouts[0].tested);
  }

  keepFirstSize(): void {
    for (const readout of this.readouts.slice(1)) readout.tested = NaN;
  }

  /** The failures at each two successive readouts. */
  stepsOfFailures(): number[][] {
    return this.readouts.slice(1).map((next, k) => [failedIn(this.readouts[k]), failedIn(next)]);
  }

  /** From each readout to the next: the fall in the units on test, and the units that left at either. */
  dropsOnTest(): { drop: number; own: number; earlier: number }[] {
    return this.readouts.slice(1).map((next, k) => {
      const last = this.readouts[k];
      return { drop: last.tested - next.tested, own: leavingAt(next), earlier: leavingAt(last) };
    });
  }

  countFromBefore(): void {
    for (const readout of this.readouts) readout.tested += leavingAt(readout);
  }

  addRows(): void {
    const { readouts, read } = this;
    const [first] = readouts;
    // Units that are counted from a later age were working then.
    const entry = first.after < first.time ? first.after : 0;

    let onTest = this.unitsAtStart();
    for (const [k, readout] of readouts.entries()) {
      const left = this.survivorsOf(readout, onTest);
      const next = readouts.at(k + 1);
      onTest = next ? this.goingOn(readout, left, next) : 0;

      const after = this.startOf(readout, k === 0 ? entry : readouts[k - 1].time);
      for (const [set, units] of readout.failures) read.add(readout, set, units, { after, entry });
      read.add(readout, 0, left - onTest, { entry });
    }
  }

  /** With a column of causes, one readout has a row for each. */
  private append(row: Tally): void {
    const last = this.readouts.at(-1);
    if (!last || row.time > last.time) {
      this.readouts.push(row);
      return;
    }

    const isSameReadout =
      row.time === last.time && this.read.columns.cause && !(Math.abs(row.tested - last.tested) > 0);
    if (!isSameReadout) throw this.outOfOrder(row, last);

    for (const [set, units] of row.failures) last.failures.set(set, (last.failures.get(set) ?? 0) + units);
    if (Number.isNaN(last.tested)) last.tested = row.tested;
    if (row.removed > 0) last.removed = (last.removed || 0) + row.removed;
  }

  private unitsAtStart(): number {
    const { readouts } = this;
    if (readouts[0].tested >= 0) return readouts[0].tested;
    if (this.read.columns.tested) {
      throw this.fault("The first readout does not say how many units were on test.\nFill it in.", readouts[0]);
    }

    const last = readouts[readouts.length - 1];
    if (!(last.removed > 0)) this.warnOfNoSurvivors(last);
    return readouts.reduce((units, readout) => units + leavingAt(readout), 0);
  }

  private survivorsOf(readout: Tally, onTest: number): number {
    const failed = failedIn(readout);
    const removed = readout.removed || 0;
    if (failed + removed <= onTest) return onTest - failed;

    const advice = "Correct the row: a readout counts the units that failed, and not those that passed.";
    const leaving =
      removed > 0
        ? `${grouped(failed)} units failed and ${grouped(removed)} were removed`
        : `${grouped(failed)} units failed`;
    throw this.fault(`${leaving}, but only ${grouped(onTest)} were on test.\n${advice}`, readout);
  }

  /** How many of a readout's survivors stay on test. */
  private goingOn({ removed, time }: Tally, left: number, next: Tally): number {
    const staying = left - (removed || 0);
    if (Number.isNaN(next.tested)) return staying;
    if (next.tested === staying || (next.tested < staying && Number.isNaN(removed))) return next.tested;

    const fault =
      `${grouped(next.tested)} units are on test here, ` +
      `but ${grouped(staying)} were left after the readout at ${plain(time)}.`;
    if (next.tested < staying) throw this.fault(`${fault}\nCorrect the units on test, or those removed.`, next);
    throw this.fault(
      `${fault}\nGive the units on test as each interval began, and only the new failures. ` +
        "If the size is the one at the start, keep it on the first row alone. " +
        `If each row is a separate sample, write ${AS_LOTS.setting}.`,
      next,
      [AS_LOTS],
    );
  }

  private startOf(readout: Tally, lastSeen: number): number {
    const { after, time } = readout;
    if (Number.isNaN(after)) return lastSeen;
    if (after >= lastSeen) return after;

    const fault =
      `This interval, ${plain(after)} to ${plain(time)}, ` + `starts before the last one ended at ${plain(lastSeen)}.`;
    throw this.fault(`${fault}\nCorrect it, or write ${AS_LOTS.setting} if each row is a separate sample.`, readout, [
      AS_LOTS,
    ]);
  }

  private outOfOrder(row: Tally, last: Tally): Unreadable {
    return this.fault(
      `This readout at ${plain(row.time)} follows one at ${plain(last.time)}, ` +
        "so it is not a later look at the same units.\n" +
        "If it starts another sample, name the column that tells them apart with lot = …, " +
        "or the stress in a stress block. " +
        `If each row is a separate sample, write ${AS_LOTS.setting}.`,
      row,
      [AS_LOTS],
    );
  }

  private warnOfNoSurvivors({ i }: Tally): void {
    const { table, columns } = this.read;
    table.cautions.push({
      code: "no-survivors",
      message:
        "No unit is removed at the last readout, so every unit still on test was taken to have failed.\n" +
        "If some were still working, count them as removed there, or add a column of the units on test.",
      at: placeOf(table.grid, table.body[i], columns.removed?.column ?? 0),
    });
  }

  private fault(message: string, { i }: Tally, choices: readonly Choice[] = []): Unreadable {
    const { table, block, columns } = this.read;
    // Rows that name the same lot are hardly separate samples.
    const fixes = columns.lot === undefined ? fixesAdding(choices, block) : [];
    return new Unreadable("bad-row", message, placeOf(table.grid, table.body[i], 0), fixes);
  }
}
