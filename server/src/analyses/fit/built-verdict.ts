// Why a family that is built from others has no estimate, and what to write instead.
import { ownerOf, partsOfPiece, placesOf } from "../../families/anatomy";
import { headingOf } from "../../fitting/headings";
import type { StudyText } from "../../language/check";
import { builtFamily } from "../../language/combinators";
import type { Fix } from "../../language/fixes";
import { holding, lifetimeText } from "../../language/lifetime-text";
import type { Span } from "../../language/positions";
import { isBuilt, type Cause, type FamilyDefinition } from "../../language/study";
import { written } from "../../language/syntax";
import { plain } from "../../language/wording";
import { oldestAlive, startRangeOf } from "../../models/lifetime/edges";
import { attributedFailures, mixturesOf, type MixtureOf } from "../../models/lifetime/parts";
import type { Spike } from "../../models/lifetime/spikes";
import { LifetimeSurface } from "../../models/lifetime/surface";
import { parameterNames, type Parameter } from "../../parameters/parameter";
import type { Fit } from "../fitted";
import { addToFitList, familyEdits, isMentioned } from "../trust/edits";
import type { WayOut } from "./way-out";

export interface Finding extends WayOut {
  finding: string;
}

/** A part with fewer failures than this has none to speak of. */
const SOME_FAILURES = 0.5;

/** For a fit whose likelihood has no bound. */
export function spikeFinding(fit: Fit, withheld: readonly Parameter[], source: StudyText): Finding | undefined {
  const { model, estimate, rows } = fit;
  if (estimate.logLikelihood !== Infinity) return undefined;

  const surface = new LifetimeSurface(model);
  surface.load(rows);
  const part = {
    causes: withheld.flatMap(({ causes }) => causes),
    coordinates: withheld.flatMap(({ form }) => form.index),
  };
  const spike = surface.spikeAt(estimate.x, part);
  if (!spike) return undefined;
  return spike.kind === "edge" ? edgeFinding(spike, fit, source) : collapseFinding(spike, fit, source);
}

function edgeFinding({ edge, age }: Spike & { kind: "edge" }, { model, counts }: Fit, source: StudyText): Finding {
  const { name, base, causes } = model.free.find(({ form }) => form.index[0] === edge.coordinate) as Parameter;
  const cause = model.causes[causes[0]];
  const which = edge.kind === "start" ? "first" : "last";
  const finding =
    `The likelihood has no peak: it grows without bound as ${name} nears ` +
    `${edge.binds ? `the ${which} failure` : "a failure"}, at ${plain(age, 6)}, where the fitted density is infinite.`;

  const hold = `hold it at a value that you know: ${written(cause.name)} ~ ${holding(cause, base)}.`;
  if (counts.inspected || counts.truncated || counts.weighted) {
    return { finding, advice: `To go on, ${hold}`, fixes: [] };
  }

  const fixes = addToFitList("Add estimators = spacings", source, "estimators", ["spacings"]);
  const first =
    fixes.length > 0
      ? "Add fit { estimators = spacings }, which has a maximum here"
      : "Go by the estimates by spacings";
  return { finding, advice: `${first}; or ${hold}`, fixes };
}

function collapseFinding({ mixture, part, age }: Spike & { kind: "part" }, fit: Fit, source: StudyText): Finding {
  const finding =
    `The likelihood has no peak but a spike: part ${part + 1} of the mixture collapses onto the failures near ` +
    `${plain(age, 6)}, which are too few to show a population.`;
  return { finding, ...withFewerParts(mixture, part, fit, source) };
}

/** For a fit with no likelihood at all: lives are held to start after a failure, or to end before a survivor. */
export function heldEdgeClash({ model, rows }: Fit): { span: Span; message: string } | undefined {
  for (const [j, { fixed, span }] of model.causes.entries()) {
    const causes = model.levels.map(() => 1 << j);
    for (const { name, edge } of model.families[j].parameters) {
      const held = fixed.get(name);
      if (!edge || held === undefined) continue;

      const age = edge === "start" ? startRangeOf(causes, rows).first : oldestAlive(causes, rows);
      if (edge === "start" ? held < age : held > age) continue;

      const [event, side] = edge === "start" ? ["failed by", "below"] : ["reached", "above"];
      const finding = `${name} is held at ${plain(held)}, but a unit ${event} ${plain(age, 6)}, so there is no fit.`;
      return { span, message: `${finding}\nHold ${name} ${side} that age, or leave it to be estimated.` };
    }
  }
  return undefined;
}

/** For a fit whose likelihood levels off. */
export function simplerFinding(fit: Fit, withheld: readonly Parameter[], source: StudyText): Finding | undefined {
  for (const parameter of withheld.filter(({ causes }) => causes.length > 0)) {
    const finding = shareFinding(parameter, fit, source);
    if (finding) return finding;
  }

  const isUnsettled = ({ cause, piece }: MixtureOf): boolean =>
    placesOf(piece).some((place) => fit.model.inputs[cause][place].coordinates.some((i) => fit.estimate.withheld[i]));
  const mixture = mixturesOf(fit.model).find(isUnsettled);
  return mixture && mixtureFinding(mixture, fit, source);
}

function shareFinding({ name, base, causes: [j], form }: Parameter, fit: Fit, source: StudyText): Finding | undefined {
  const family = fit.model.families[j];
  const place = parameterNames(family).indexOf(base);
  const combinator = place < 0 ? undefined : ownerOf(family, place).family.recipe?.combinator;
  const heading = headingOf(form, fit.estimate);
  const cause = fit.model.causes[j];
  const hold = `If you know ${name}, hold it: ${written(cause.name)} ~ ${holding(cause, base)}.`;

  if (combinator === "limited") {
    const finding =
      heading > 0
        ? "The failures do not level off, so these data cannot tell a limited population from a long life."
        : `These data cannot tell how many units can ever fail.`;
    return { finding, ...unwrapping(j, combinator, hold, fit, source) };
  }
  if (combinator !== "dead_on_arrival" || heading >= 0) return undefined;
  return { finding: "No unit is recorded as failed at time 0.", ...unwrapping(j, combinator, hold, fit, source) };
}

function unwrapping(j: number, combinator: string, otherwise: string, { model }: Fit, source: StudyText): WayOut {
  const { family } = model.causes[j];
  if (!isBuilt(family) || family.combinator !== combinator) {
    return { advice: `Leave out ${combinator}. ${otherwise}`, fixes: [] };
  }

  const [inner] = family.parts;
  return { advice: `Use ${inner.name} alone. ${otherwise}`, fixes: changeTo(inner, j, model.causes[j], source) };
}

function mixtureFinding(mixture: MixtureOf, fit: Fit, source: StudyText): Finding {
  const { model, estimate, rows, counts } = fit;
  const failures = attributedFailures(model, mixture, estimate.x, rows);
  const byPart = partsOfPiece(mixture.piece).map((_, part) =>
    failures.reduce((sum, { chances }) => sum + chances[part], 0),
  );
  const emptiest = byPart.lastIndexOf(Math.min(...byPart));

  const isUnseen = failures.length > 0 && byPart[emptiest] < SOME_FAILURES && counts.censored > 0;
  const finding = isUnseen
    ? `No unit failed from part ${emptiest + 1} of the mixture, so the data do not show its life.`
    : `The data do not show ${byPart.length} separate populations.`;
  return { finding, ...withFewerParts(mixture, emptiest, fit, source, isUnseen) };
}

/** `mayBeLimited` says that the part to drop may be units that never fail. */
function withFewerParts(
  { cause: j, piece }: MixtureOf,
  part: number,
  fit: Fit,
  source: StudyText,
  mayBeLimited = false,
): WayOut {
  const cause = fit.model.causes[j];
  const { family } = cause;
  const hold = "If a part's shape is known, hold it.";
  if (!isBuilt(family) || piece.within.length > 0) return { advice: `Use fewer parts. ${hold}`, fixes: [] };

  const rest = family.parts.toSpliced(part, 1);
  const fewer = rest.length > 1 ? builtFamily("mixture", rest, family.span) : rest[0];
  const simpler = mayBeLimited ? [builtFamily("limited", [fewer], family.span), fewer] : [fewer];
  return {
    advice: `Use ${simpler.map(({ name }) => name).join(" or ")}. ${hold}`,
    fixes: simpler.flatMap((each) => changeTo(each, j, cause, source)),
  };
}

/** Nothing where a held value would be lost, or another line names a parameter that would come or go. */
export function changeTo(family: FamilyDefinition, j: number, cause: Cause, source: StudyText): Fix[] {
  const [before, after] = [cause.family, family].map(({ parameters }) => parameters.map(({ name }) => name));
  const changed = [
    ...before.filter((name) => !after.includes(name)),
    ...after.filter((name) => !before.includes(name)),
  ];
  const named = [...cause.fixed.keys(), ...source.study.distribution.shared.map(({ name }) => name)];
  if (named.some((name) => changed.includes(name)) || isMentioned(source, changed)) return [];

  const text = lifetimeText({ family, fixed: cause.fixed });
  return [{ title: `Change the family to ${text}`, edits: familyEdits(source, [j], text) }];
}
