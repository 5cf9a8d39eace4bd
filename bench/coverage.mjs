// How often each tail of the recommended 95% interval misses:  npm run coverage -- [FAMILY] [REPLICATES]
// An interval misses when its test rejects the true value, so the ends themselves are found only as a check.
import { ENOUGH_FAILURES } from "../server/src/analyses/calibration/budget";
import { simulationOf } from "../server/src/analyses/calibration/job";
import { plansOf } from "../server/src/analyses/modelled-study";
import { refitterOf } from "../server/src/analyses/refits";
import { tally } from "../server/src/data/rows";
import { rejects } from "../server/src/fitting/calibration/cutoff";
import { calibratedEnd } from "../server/src/fitting/calibration/end";
import { Trial } from "../server/src/fitting/calibration/trial";
import { copyOf } from "../server/src/fitting/estimate";
import { Estimand } from "../server/src/fitting/intervals/method";
import { Profile } from "../server/src/fitting/profile";
import { subkey } from "../server/src/math/random";
import { pointOf } from "../server/src/models/lifetime/given-values";
import { uniformMasking } from "../server/src/models/lifetime/masking";
import { valueOf } from "../server/src/models/quantity";
import { checkText } from "../server/src/run/check";
import { designOf, FAILURES, FAMILIES, PLANS } from "./coverage-cells.mjs";

const [onlyFamily, replicatesText = "2000"] = process.argv.slice(2);
const REPLICATES = Number(replicatesText);
const TEST_SAMPLES = 399;
const TAIL = 0.025;
const SIDES = [-1, 1];
/** In each cell, the ends are found for this many of the first tests that reject, and as many that do not. */
const ENDS_CHECKED = 3;

/** The counts for one quantity in one cell. `missed` and `profileMissed` are by the end that the truth lay beyond. */
function newCounts() {
  return { judged: 0, lost: 0, missed: [0, 0], profileMissed: [0, 0], checked: { true: 0, false: 0 }, disagreed: 0 };
}

function checkEnd(estimand, simulation, side, truth, wasRejected, counts) {
  if (counts.checked[wasRejected] >= ENDS_CHECKED) return;
  counts.checked[wasRejected]++;
  const end = calibratedEnd(estimand, simulation, side).value;
  const isBeyondEnd = side * (truth - end) > 0;
  if (isBeyondEnd !== wasRejected) counts.disagreed++;
}

/** Both quantities rise with their link, so a side means the same on either scale. */
function judge(estimand, simulation, x, isCalibrated, counts) {
  const { term, fitter, estimate, delta, z } = estimand;
  const truth = term.linked(x, 0).value;
  const profile = new Profile(fitter, estimate, term, delta.spread);
  const held = profile.heldAt(truth);
  if (!held) {
    counts.lost++;
    return;
  }

  counts.judged++;
  for (const [end, side] of SIDES.entries()) {
    const root = side * Math.sign(truth - delta.u) * held.root;
    const trial = new Trial(simulation, term, held.x, side);
    const isRejected = isCalibrated ? rejects(trial, root, TEST_SAMPLES, TAIL) : root > z;
    counts.missed[end] += Number(isRejected);
    counts.profileMissed[end] += Number(root > z);
    if (isCalibrated) checkEnd(estimand, simulation, side, valueOf(term, x), isRejected, counts);
  }
}

function runCell(cell) {
  const { text, truth, judged } = designOf(cell);
  const checked = checkText(text, () => ({ refusal: "" }));
  const { model, study } = checked;
  const x = pointOf(model, truth);
  const source = { spec: model.spec, x, plans: plansOf(checked), masking: uniformMasking(model, 0), resample: false };
  const key = subkey(study.seed, JSON.stringify(cell));
  const refitter = refitterOf(source, key);
  const simulation = simulationOf(source, { key, replicates: TEST_SAMPLES, effort: "warm" });
  const estimand = new Estimand(refitter.fitter, study);
  const quantities = judged.map((name) => checked.quantities.find((quantity) => quantity.name === name));

  const counts = judged.map(newCounts);
  for (let replicate = 0; replicate < REPLICATES; replicate++) {
    const borrowed = refitter.refit(replicate, "warm");
    if (borrowed?.status !== "converged") continue;

    const estimate = copyOf(borrowed);
    const isCalibrated = tally(refitter.data, cell.causes).failures.some((failures) => failures < ENOUGH_FAILURES);
    const own = { ...simulation, key: subkey(key, `calibrated ${replicate}`) };
    quantities.forEach((quantity, q) => judge(estimand.measure(quantity, estimate), own, x, isCalibrated, counts[q]));
  }
  return counts;
}

const percentOf = (count, { judged }) => ((100 * count) / judged).toFixed(1);
const tails = (counts) => counts.missed.map((count) => percentOf(count, counts)).join(" / ");
const total = (all, count) => all.reduce((sum, counts) => sum + count(counts), 0);

function printRow(family, plan, failures) {
  const counts = [1, 2].flatMap((causes) => runCell({ family, plan, causes, failures }));
  const profile = Math.max(...counts.flatMap((each) => each.profileMissed.map((count) => percentOf(count, each))));
  console.log(`| ${plan}, ${failures} | ${counts.map(tails).join(" | ")} | ${profile.toFixed(1)} |`);
  return counts;
}

for (const family of Object.keys(FAMILIES).filter((name) => name === (onlyFamily ?? name))) {
  console.log(
    `\n| ${family}: plan, failures | Shape | B10 | Shape, two causes | B10, two causes | Worst \`profile\` |`,
  );
  console.log("|---|---|---|---|---|---|");
  const all = Object.keys(PLANS).flatMap((plan) => FAILURES.flatMap((failures) => printRow(family, plan, failures)));

  const checkedEnds = total(all, ({ checked }) => checked.true + checked.false);
  console.log(`\nFewest samples with an estimate: ${Math.min(...all.map(({ judged }) => judged))} of ${REPLICATES}.`);
  console.log(`Not judged, since the truth could not be held: ${total(all, ({ lost }) => lost)}.`);
  console.log(`Ends that disagreed with the test: ${total(all, ({ disagreed }) => disagreed)} of ${checkedEnds}.`);
}
