// A checked study: plain data, with the place of each part for messages.
import type { Span } from "./problems";
import type { Expr, Named, NameExpr } from "./syntax";
import type { Confidence } from "../api/results";

export const MAIN_FORMULAS = ["survival", "cdf", "log_survival", "log_cdf", "cumulative_hazard"] as const;

export interface FamilyDefinition extends Named {
  parameters: (Named & { real: boolean })[];
  form: (typeof MAIN_FORMULAS)[number];
  formula: Expr;
  logDensity?: Expr;
  quantile?: Expr;
  scale?: string;
  builtIn: boolean;
  /** Equal for definitions that compile to the same code. */
  signature: string;
}

export interface Cause extends Named {
  family: FamilyDefinition;
  fixed: Map<string, number>;
}

export type CopulaKind = "clayton" | "gumbel" | "frank";

export interface CopulaSetting {
  kind: CopulaKind;
  /** `bivariate_pareto`: theta is written as its reciprocal. */
  reciprocal: boolean;
  /** As written. Absent when tau is estimated. */
  given?: { name: "tau" | "theta"; value: number };
  span: Span;
}

export interface Distribution {
  causes: Cause[];
  shared: Named[];
  copula?: CopulaSetting;
  span: Span;
  open: number;
  /** The end of the `shared` line, for a fix that adds to it. */
  sharedEnd?: number;
}

export interface Stress {
  actsOn: Named[];
  terms: Expr[];
  /** The columns that tell levels apart. */
  variables: Named[];
  /** By folded column name. */
  use: Map<string, number | string>;
  twoStage: boolean;
  span: Span;
  open: number;
}

export interface SchemeBlock {
  type: string;
  level?: string;
  values: Map<string, Expr[]>;
  impose: boolean;
  span: Span;
  open: number;
}

export const ROLES = ["time", "cause", "status", "count", "after", "entry", "stress"] as const;
export type Role = (typeof ROLES)[number];

export interface Code {
  /** A cause's index, or what else the labels mean. */
  target: number | "censored" | "failed" | "unknown";
  labels: Named[];
  rest: boolean;
}

export interface DataBlock {
  level?: string;
  file?: Named;
  sheet?: Named;
  failures?: Expr[];
  table: Span[];
  roles: Map<Role, Expr>;
  keep: { column: Named; values: Named[] }[];
  codes: Code[];
  ignore: Named[];
  asOf?: Named;
  dateOrder?: "day_first" | "month_first" | "year_first";
  decimal?: "point" | "comma";
  encoding?: Named;
  span: Span;
  open: number;
  end: number;
}

export interface Assignment {
  key: NameExpr;
  value: number;
  span: Span;
}

export interface Study extends Confidence {
  title?: string;
  timeUnit?: string;
  seed: number;
  /** The study's own. */
  families: FamilyDefinition[];
  distribution: Distribution;
  stress?: Stress;
  schemes: SchemeBlock[];
  data: DataBlock[];
  report?: (Named & { formula: Expr })[];
}
