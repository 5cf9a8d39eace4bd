// The named test plans. Each is a stop rule, with or without withdrawals; `custom` writes the same kind of rule itself.

export type PlanSetting = "n" | "k" | "m" | "T" | "T1" | "T2";

/** A setting's name stands for its failure (n, k, m) or its time (T, T1, T2). */
export type RuleShape = PlanSetting | readonly ["min" | "max", RuleShape, RuleShape];

export interface PlanType {
  help: string;
  /** Absent for `custom`. */
  stop?: RuleShape;
  settings: readonly string[];
  optional: readonly string[];
}

export const PLAN_SETTINGS: readonly PlanSetting[] = ["n", "k", "m", "T", "T1", "T2"];
export const isCount = (setting: string): boolean => setting === "n" || setting === "k" || setting === "m";

function plain(stop: RuleShape, help: string): PlanType {
  const used = JSON.stringify(stop);
  return {
    stop,
    help,
    settings: PLAN_SETTINGS.filter((name) => name === "n" || used.includes(`"${name}"`)),
    optional: [],
  };
}

const progressive = (type: PlanType): PlanType => ({
  ...type,
  settings: [...type.settings, "R"],
  help: `${type.help} R(i) survivors are withdrawn at the i-th failure.`,
});

const type_2 = plain("m", "Runs to the m-th failure.");
const hybrid_1 = plain(["min", "m", "T"], "Runs to the m-th failure or to T, whichever comes first.");
const hybrid_2 = plain(["max", "m", "T"], "Runs to the m-th failure or to T, whichever comes last.");
const generalized_hybrid_1 = plain(
  ["max", "k", ["min", "m", "T"]],
  "Runs to the m-th failure or to T, whichever comes first, but always to the k-th failure.",
);
const generalized_hybrid_2 = plain(
  ["max", "T1", ["min", "m", "T2"]],
  "Runs to the m-th failure, but at least to T1 and at most to T2.",
);
const unified_hybrid = plain(
  ["max", "k", ["min", ["max", "m", "T1"], "T2"]],
  "Runs to the m-th failure, at least to T1 and at most to T2, but always to the k-th failure.",
);

export const PLAN_TYPES: ReadonlyMap<string, PlanType> = new Map(
  Object.entries({
    complete: plain("n", "Runs until every unit has failed."),
    type_1: plain("T", "Runs to a fixed time."),
    type_2,
    hybrid_1,
    hybrid_2,
    generalized_hybrid_1,
    generalized_hybrid_2,
    unified_hybrid,
    progressive: progressive(type_2),
    progressive_hybrid_1: progressive(hybrid_1),
    progressive_hybrid_2: progressive(hybrid_2),
    generalized_progressive_hybrid_1: progressive(generalized_hybrid_1),
    generalized_progressive_hybrid_2: progressive(generalized_hybrid_2),
    unified_progressive_hybrid: progressive(unified_hybrid),
    adaptive_progressive: {
      stop: "m",
      settings: ["n", "m", "T", "R"],
      optional: [],
      help: "As `progressive`, but nobody is withdrawn at failures after T, so that the test ends sooner.",
    },
    custom: {
      settings: ["n", "stop"],
      optional: ["m", "R"],
      help: "Your own stop rule, with withdrawals if you give m and R.",
    },
  }),
);

export function describeShape(shape: RuleShape): string {
  if (typeof shape !== "string") return `${shape[0]}(${describeShape(shape[1])}, ${describeShape(shape[2])})`;
  return isCount(shape) ? `X(${shape})` : shape;
}
