// The simulator of test plans, against exact laws and against a naive simulation of real units.
import { describe, expect, it } from "vitest";
import { Rows } from "../../server/src/data/rows";
import { PLAN_TYPES } from "../../server/src/language/plan-types";
import { Random, subkey } from "../../server/src/math/random";
import { logGammaTail } from "../../server/src/math/special";
import { observedMasking, Simulator, uniformMasking } from "../../server/src/models/lifetime/sampling";
import { pointOf } from "../../server/src/models/lifetime/given-values";
import { errors, expectWithin, gapFromUniform, listed, prepared, sum, uniforms } from "../support/study";

const [n, k, m, T, T1, T2, R] = [16, 5, 9, 0.6, 0.4, 0.75, [2, 0, 0, 1, 0, 0, 2, 0, 2]];
const { min, max } = Math;
const SETTINGS = { n, k, m, T, T1, T2, R: R.join(", "), stop: "min(max(failure(4), 0.5), failure(11))" };

/** When each type stops, from the failure times X(1), X(2), … that would be seen if it never did. */
const STOPS = {
  complete: (X) => X(n),
  type_1: () => T,
  type_2: (X) => X(m),
  hybrid_1: (X) => min(X(m), T),
  hybrid_2: (X) => max(X(m), T),
  generalized_hybrid_1: (X) => max(X(k), min(X(m), T)),
  generalized_hybrid_2: (X) => max(T1, min(X(m), T2)),
  unified_hybrid: (X) => max(X(k), min(max(X(m), T1), T2)),
  custom: (X) => min(max(X(4), 0.5), X(11)),
};

const frank = (theta) => (u, v) =>
  -Math.log1p((Math.expm1(-theta * u) * Math.expm1(-theta * v)) / Math.expm1(-theta)) / theta;
const COPULAS = {
  "": (u, v) => u * v,
  "clayton(theta = 2)": (u, v) => (u ** -2 + v ** -2 - 1) ** -0.5,
  "gumbel(theta = 2)": (u, v) => Math.exp(-Math.hypot(Math.log(u), Math.log(v))),
  "frank(theta = 5)": frank(5),
  "frank(theta = -5)": frank(-5),
};

/** Two latent lives, the second by bisecting its conditional law. */
function unit(copula, next) {
  const u = next();
  const w = next();
  let v = 0.5;
  for (let step = 0.25; step > 1e-6; step /= 2) {
    v += (copula(u * (1 + 1e-7), v) - copula(u * (1 - 1e-7), v)) / (2e-7 * u) < w ? step : -step;
  }
  const lives = [-Math.log(u), 1.3 * (-Math.log(v)) ** 0.5];
  return { time: min(...lives), first: lives[0] < lives[1] };
}

function naive(type, copula, next) {
  const alive = Array.from({ length: n }, () => unit(copula, next)).sort((a, b) => a.time - b.time);
  const failures = [];
  while (alive.length > 0) {
    const i = failures.push(alive.shift());
    const withdrawing =
      type.includes("progressive") && i < m && !(type === "adaptive_progressive" && failures[i - 1].time > T);
    for (let out = 0; withdrawing && out < R[i - 1]; out++) alive.splice(Math.floor(next() * alive.length), 1);
  }
  const rule = STOPS[type.replace("progressive_", "").replace(/^(adaptive_)?progressive$/, "type_2")];
  const stop = min(
    rule((i) => failures[i - 1]?.time ?? Infinity),
    failures.at(-1).time,
  );
  const seen = failures.filter(({ time }) => time <= stop);
  return {
    figures: [stop, seen.length, seen.filter(({ first }) => first).length, sum(seen.map(({ time }) => time))],
    seen,
  };
}

const head = (type, copula) =>
  `distribution { 1, 2 ~ weibull${copula && `; copula = ${copula}`} }\nscheme ${type} { ${PLAN_TYPES.get(type)
    .settings.map((name) => `${name} = ${SETTINGS[name]}`)
    .join("; ")} }\n`;

function simulatorOf(text, masking = (model) => uniformMasking(model, 0)) {
  const {
    model,
    cells: [cell],
  } = prepared(text);
  const simulator = new Simulator(model, pointOf(model, cell.truth), cell.plans, masking(model));
  const random = new Random(subkey(1, text));
  const rows = new Rows();
  return () => {
    simulator.draw(random, rows);
    return {
      stop: simulator.stops[0].time,
      rows: Array.from({ length: rows.length }, (_, i) => ({
        time: rows.time[i],
        causes: rows.causes[i],
        count: rows.count[i],
      })),
    };
  };
}

describe.each([...PLAN_TYPES.keys()])("%s", (type) => {
  it.each(Object.keys(COPULAS))("agrees with real units under the copula '%s'", (copula) => {
    const draw = simulatorOf(`${head(type, copula)}simulate { eta[1] = 1; beta[1] = 1; eta[2] = 1.3; beta[2] = 2 }`);
    const next = uniforms(7);
    const runs = 1200;
    const ours = Array.from({ length: runs }, draw).map(({ stop, rows }) => {
      const failed = rows.filter(({ causes }) => causes);
      expect(sum(rows.map(({ count }) => count))).toBe(n);
      return [
        stop,
        failed.length,
        failed.filter(({ causes }) => causes === 1).length,
        sum(failed.map(({ time }) => time)),
      ];
    });
    const theirs = Array.from({ length: runs }, () => naive(type, COPULAS[copula], next).figures);
    for (const figure of [0, 1, 2, 3]) {
      const [a, b] = [ours, theirs].map((all) => all.map((each) => each[figure]));
      const centre = sum(b) / runs;
      expectWithin(
        sum(a) / runs,
        centre,
        (4.5 * Math.sqrt(2 * sum(b.map((value) => (value - centre) ** 2)))) / runs + 1e-9,
      );
    }
  });

  it("accepts all data that real units give, and adds the rest as survivors", () => {
    const next = uniforms(11);
    for (let run = 0; run < 30; run++) {
      const { seen, figures } = naive(type, COPULAS[""], next);
      const { data, planned, problems } = prepared(
        head(type, "") + listed(seen.map(({ time, first }) => [time, first ? 1 : 2])),
      );
      expect([problems.list, data.counts.units, planned[0].stop.time]).toEqual([[], n, figures[0]]);
    }
  });
});

describe("exact laws", () => {
  it("gives a progressive test a gamma total time on test", () => {
    const draw = simulatorOf(
      `distribution { life ~ exponential }\nscheme progressive { n = 16; m = 9; R = ${R} }\nsimulate { lambda = 1 }`,
    );
    expect(
      gapFromUniform(
        Array.from({ length: 4000 }, () =>
          Math.exp(logGammaTail(9, Math.log(sum(draw().rows.map(({ time, count }) => time * count))))),
        ),
      ),
    ).toBeLessThan(1.95);
  });

  it("keeps each candidate set at its observed share", () => {
    const seen = new Rows();
    [
      [1, 20],
      [2, 20],
      [4, 30],
      [3, 20],
      [7, 10],
    ].forEach(([set, count]) => seen.add(1, set, count, 0));
    const { rows } = simulatorOf(
      "distribution { a, b, c ~ exponential }\nscheme complete { n = 20000 }\nsimulate { lambda = 1 }",
      () => observedMasking(seen, 3),
    )();
    for (const [set, share] of [
      [3, 0.2],
      [7, 0.1],
      [4, 0.3],
    ]) {
      expectWithin(rows.filter(({ causes }) => causes === set).length / 20000, share, 0.012);
    }
  });

  it("draws binomials with the right mean and variance", () => {
    const random = new Random(subkey(1, "binomial"));
    const draws = Array.from({ length: 5000 }, () => random.binomial(1000, 0.3));
    expectWithin(sum(draws) / 5000, 300, 0.8);
    expectWithin(sum(draws.map((each) => (each - 300) ** 2)) / 5000, 210, 16);
  });
});

describe("checking data against a plan", () => {
  const study = (plan, failures) => `distribution { life ~ weibull }\nscheme ${plan}\n${listed(failures)}`;

  it.each([
    ["hybrid_1 { n = 5; m = 2; T = 2 }", [1, 2], "m"],
    ["hybrid_2 { n = 5; m = 2; T = 2 }", [1, 2, 2], "m"],
    ["hybrid_1 { n = 5; m = 3; T = 2 }", [1, 2], "T"],
    ["type_1 { n = 2; T = 9 }", [1, 2], "n"],
    ["custom { n = 5; stop = max(failure(1), 2*3) }", [1, 2], "2*3"],
    ["type_2 { n = 4; m = 2 }", [1, 2, [2, "censored"], [2, "censored"]], "m"],
  ])("%s with %j is stopped by %s", (plan, failures, by) => {
    const {
      planned: [
        {
          stop,
          plan: { n: units },
        },
      ],
      data,
    } = prepared(study(plan, failures));
    expect([stop.by, data.counts.units]).toEqual([by, units]);
  });

  it.each([
    ["type_2 { n = 5; m = 2 }", [1, 2, 2], "failure 3 of 3"],
    ["type_2 { n = 5; m = 4 }", [1, 2], "m = 4"],
    ["type_1 { n = 2; T = 1.5 }", [1, 2], "impose = true"],
    ["type_1 { n = 5; T = 3 }", [1, [3, "censored"]], "withdraws 4"],
    ["complete { n = 1 }", [1, 2], "only n = 1"],
    ["type_2 { n = 3; m = 1; impose = true }", [1, 2], "n = 3"],
  ])("%s refuses %j", (plan, failures, words) => {
    expect(errors(study(plan, failures))).toMatchObject([{ line: 2, message: expect.stringContaining(words) }]);
  });

  it("withdraws each unit with equal chance when imposing", () => {
    const seconds = Array.from(
      { length: 900 },
      (_, seed) =>
        prepared(`seed = ${seed}\n${study("progressive { n = 4; m = 2; R = 2, 0; impose = true }", [1, 2, 3, 4])}`)
          .planned[0].stop.time,
    );
    for (const time of [2, 3, 4]) expectWithin(seconds.filter((each) => each === time).length, 300, 50);
  });
});
