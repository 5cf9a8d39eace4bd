import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { VOCABULARY } from "../../../server/src/analyses";
import { format } from "../../../server/src/language/format";
import { checkedStudy, uniforms } from "../../support/study";

const formatted = (text) => format(text, VOCABULARY);

it("keeps comments, and drops needless blank lines", () => {
  expect(formatted("# top\n\n\ndistribution{a,b~weibull( beta=2 )   # why\n\n}")).toBe(
    "# top\n\ndistribution { a, b ~ weibull(beta = 2)   # why\n}\n",
  );
});

it("aligns a table, across a comment in it", () => {
  expect(formatted("data {\ntime=days/7\ndays,cause\n# note\n1200,a\n7,b\n}")).toBe(
    "data {\n  time = days/7\n  days, cause\n  # note\n  1200, a\n  7,    b\n}\n",
  );
});

it("aligns a Markdown table, with its rule", () => {
  expect(formatted("data {\n|time|cause|\n|-|-|\n|7|a|\n}")).toBe(
    "data {\n  | time | cause |\n  | ---- | ----- |\n  | 7    | a     |\n}\n",
  );
});

it("keeps signs and repeats tight, and indents a setting that runs on", () => {
  expect(formatted("scheme progressive{R=0*3 ,-1+2^ -1,\n4}")).toBe(
    "scheme progressive { R = 0*3, -1 + 2^-1,\n    4 }\n",
  );
});

it("leaves text with syntax errors alone", () => {
  expect(formatted("data { time = (")).toBeUndefined();
});

const INDENT_OR_GAP = /^ +|(?<=[=~,;]) (?=[^"\n]*$)/gm;

function withRandomSpacing(text) {
  const next = uniforms(9);
  return text.replace(INDENT_OR_GAP, () => " ".repeat(Math.floor(3 * next())));
}

function meaningOf(text) {
  const { data, model, problems } = checkedStudy(text);
  return { times: data?.rows.time, parameters: model?.parameters.map(({ name }) => name), errors: problems.errors };
}

describe.each(readdirSync("examples").filter((name) => name.endsWith(".crisk")))("the example %s", (name) => {
  const text = readFileSync(`examples/${name}`, "utf8");
  const untidy = withRandomSpacing(text);

  it("is in the standard layout", () => {
    expect(formatted(text)).toBe(text);
  });

  it("means the same once it is tidied", () => {
    expect(meaningOf(formatted(untidy))).toEqual(meaningOf(untidy));
  });

  it("does not change when it is tidied again", () => {
    const tidied = formatted(untidy);
    expect(formatted(tidied)).toBe(tidied);
  });
});
