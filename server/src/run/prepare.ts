// From a study's text to all that is known before fitting. The editor, the command line and the library all start here.
import { checkStudy } from "../language/check";
import { planOf, type Plan } from "../language/check/scheme";
import { parse } from "../language/parser";
import { listed, locator, Problems, type Problem } from "../language/problems";
import { checkBayes, type Prior } from "../analyses/bayes/options";
import type { SchemeBlock } from "../language/study";
import { FIT_BLOCK } from "../analyses/fit/words";
import { VOCABULARY } from "../analyses";
import { checkFit } from "../analyses/fit/options";
import { checkBootstrap } from "../analyses/bootstrap/options";
import { checkSimulate } from "../analyses/simulate/options";
import type { WholeStudy as Study } from "../analyses/findings";
import { written, type Tree } from "../language/syntax";
import { readSample, type ReadFile, type Sample } from "../data/read";
import { Rows, rowsByLevel, tally, type Tally } from "../data/rows";
import { applyPlan } from "../plans/apply";
import { checkIsDistribution } from "../models/lifetime/family-check";
import { LifetimeModel } from "../models/lifetime/model";
import type { Stop } from "../plans/runner";
import { parameterQuantities, type Quantity } from "../models/quantity";
import { whyNoLifeAt, reportQuantities } from "../models/lifetime/report-names";
import { cellsOf, type Cell } from "../analyses/simulate/simulation-cells";
import { valuesOf } from "../models/lifetime/given-values";
import { priorsOf } from "../analyses/bayes/prior";
import { recordWidth } from "../analyses/bootstrap/bootstrap";
import { checkTests } from "../analyses/compare/comparison";
import type { Diagnostic } from "../api/results";
import { methodNames } from "../analyses/simulate/cell-runner";

export interface Planned {
  scheme: SchemeBlock;
  plan?: Plan;
  /** How the data ended under it. */
  stop?: Stop;
}

/** Each part is there if the errors so far allowed it. */
export interface CheckedStudy {
  tree: Tree;
  study: Study;
  problems: Problems;
  sample?: Sample;
  model?: LifetimeModel;
  /** By level. */
  planned: (Planned | undefined)[];
  /** With the plans' survivors. Absent for a study with no data. */
  data?: { rows: Rows; counts: Tally };
  quantities: Quantity[];
  starts: Map<string, number>;
  /** For each `bayes` block, a prior for each free parameter. */
  priors: Prior[][];
  cells: Cell[];
}

function planLevels({ study, tree, problems }: CheckedStudy, model: LifetimeModel): (Planned | undefined)[] {
  const { schemes, data } = study;
  const labels = model.levels.map(({ label }) => label);
  // With no data, `vary` may supply what the scheme leaves out, so only its cells must make plans.
  const plans = new Map(
    schemes.map((scheme) => [scheme, planOf(scheme, tree.text, data.length > 0 ? problems : new Problems())]),
  );
  const own = new Map(
    schemes.flatMap((scheme) =>
      scheme.level === undefined ? [] : [[model.levelIndex(scheme.level), scheme] as const],
    ),
  );
  const stray = own.get(-1);
  const general = schemes.find(({ level }) => level === undefined);
  if (stray) {
    problems.error(
      "unknown-name",
      stray.span,
      `There are no data at ${written(stray.level ?? "")}.\nThe levels are ${listed(labels)}.`,
    );
  }
  return labels
    .map((_, level) => own.get(level) ?? general)
    .map((scheme) => scheme && { scheme, plan: plans.get(scheme) });
}

function withSurvivors({ planned, study, problems }: CheckedStudy, { rows, levels }: Sample): Rows {
  if (planned.every((each) => !each)) return rows;
  const complete = new Rows(rows.length + 8);
  const before = problems.errors;
  rowsByLevel(rows, levels.length).forEach((indices, level) => {
    const at = planned[level];
    const label = levels.length > 1 ? levels[level].label : "";
    if (!at) indices.forEach((i) => complete.copy(rows, i));
    else if (at.plan && problems.errors < before + 5) {
      at.stop = applyPlan(
        { scheme: at.scheme, plan: at.plan, level, label },
        rows,
        indices,
        study.seed,
        complete,
        problems,
      );
    }
  });
  return complete;
}

function checkMethods(prepared: CheckedStudy, model: LifetimeModel): void {
  const { study, problems, planned, data, tree } = prepared;
  const { fit, bootstrap, simulate, stress, distribution } = study;
  if (model.use && stress && !model.atStress(model.use)) {
    return problems.error("bad-value", stress.span, whyNoLifeAt(model, model.use));
  }
  prepared.quantities = [...parameterQuantities(model), ...reportQuantities(study.report ?? [], model, problems)];
  prepared.starts = valuesOf(fit.starts, model, FIT_BLOCK, problems);
  prepared.priors = study.bayes.map((options) => priorsOf(options, model, problems));
  checkTests(fit.tests, model.spec, problems);
  const names = prepared.quantities.length;
  if (!stress && model.levels.length > 1) {
    problems.warn(
      "unused-stress",
      study.data[0]?.span ?? distribution.span,
      `There are ${model.levels.length} stress levels but no stress block, so they are pooled into one life.\nAdd a stress block to let life depend on the level.`,
    );
  }
  if (bootstrap?.method === "parametric" && data?.counts.inspected) {
    problems.error(
      "bad-value",
      bootstrap.span,
      "A parametric bootstrap cannot repeat inspections, since their schedule is not known.\nUse method = resample.",
    );
  }
  for (const { span } of model.size === 0 ? [...study.bayes, ...(bootstrap ? [bootstrap] : [])] : []) {
    problems.error(
      "bad-value",
      span,
      "Every parameter is fixed, so there is nothing to estimate.\nFree one, or remove this block.",
    );
  }
  if (bootstrap) problems.within("kept", bootstrap.replicates * recordWidth(names), bootstrap.span);
  for (const { chains, draws, span } of study.bayes) {
    problems.within("kept", chains * draws * (names + model.size), span);
  }
  if (!simulate) return;
  const schemes = planned.flatMap((each) => each?.scheme ?? []);
  const { points, intervals } = methodNames(study);
  if (schemes.length < planned.length) {
    problems.error(
      "missing-block",
      simulate.span,
      `simulate needs a test plan${schemes.length > 0 ? " at every stress level" : ""}.\nAdd a scheme block, such as scheme type_2 { n = 40; m = 30 }.`,
    );
  } else if (
    problems.within("kept", simulate.replicates * names * (points.length + 2 * intervals.length), simulate.span)
  ) {
    prepared.cells = cellsOf(simulate, model, schemes, data !== undefined, tree.text, problems);
  }
}

export function checkText(text: string, readFile: ReadFile): CheckedStudy {
  const problems = new Problems();
  const tree = parse(text, VOCABULARY, problems);
  const studyText = checkStudy(tree, problems);
  const study: Study = {
    ...studyText.study,
    fit: checkFit(studyText.blocks("fit")[0], studyText.families, problems),
    bootstrap: studyText.blocks("bootstrap").map((block) => checkBootstrap(block, problems))[0],
    bayes: studyText.blocks("bayes").map((block) => checkBayes(block, problems)),
    simulate: studyText.blocks("simulate").map((block) => checkSimulate(block, text, problems))[0],
  };
  const prepared: CheckedStudy = {
    tree,
    study,
    problems,
    planned: [],
    quantities: [],
    starts: new Map(),
    priors: [],
    cells: [],
  };
  for (const family of study.families) checkIsDistribution(family, text, problems);
  const sound = problems.errors === 0;
  // The data are read even so, quietly, for the editor's suggestions. Their errors might only echo those above.
  const later = sound ? problems : new Problems();
  if (study.distribution.causes.length === 0) return prepared;
  const sample = (prepared.sample = readSample(study, text, readFile, later));
  if (study.stress && sample.levels[0].values.length === 0 && later.errors === 0) {
    later.error(
      "missing-block",
      study.stress.span,
      "With no data, the plans must name the stress levels.\nWrite one for each, such as scheme type_1 at 303 { … }.",
    );
  }
  if (later.errors > 0) {
    if (sound && study.data.length > 0) for (const scheme of study.schemes) planOf(scheme, text, problems);
    return prepared;
  }
  const model = new LifetimeModel(
    { distribution: study.distribution, stress: study.stress, levels: sample.levels },
    later,
  );
  if (later.errors > 0) return prepared;
  prepared.model = model;
  if (!sound) return prepared;
  prepared.planned = planLevels(prepared, model);
  if (study.data.length > 0) {
    const rows = withSurvivors(prepared, sample);
    prepared.data = { rows, counts: tally(rows, model.causes.length) };
  }
  checkMethods(prepared, model);
  return prepared;
}

/** Files are named from the study's own folder, so that a result does not depend on where it was run. */
export function diagnosticsOf(problems: readonly Problem[], text: string, file: string): Diagnostic[] {
  const place = locator(text);
  return problems.map(({ severity, code, message, span, source }) => ({
    severity,
    code,
    message,
    ...(source ?? { file, ...place(span.start) }),
  }));
}
