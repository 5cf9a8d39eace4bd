// Proves, from a formula's own structure, that it is exponential in one of its inputs.
import { add, constant, dependsOn, mul, neg, type Node } from "./graph";

/** In an input a: `linear` is p + rate·a, and `exponential` is p·exp(rate·a). Neither p nor the rate depends on a. */
interface Shape {
  kind: "linear" | "exponential";
  rate: Node;
}

type Shapes = readonly (Shape | undefined)[];

const ratesOf = (kind: Shape["kind"], shapes: Shapes): Node[] | undefined =>
  shapes.every((shape): shape is Shape => shape?.kind === kind) ? shapes.map(({ rate }) => rate) : undefined;

/** The shape that `kind` gives, with the sum of the rates, if all of the shapes are of the kind `from`. */
function joined(from: Shape["kind"], shapes: Shapes, kind = from): Shape | undefined {
  const rates = ratesOf(from, shapes);
  return rates && { kind, rate: rates.reduce(add) };
}

const scaled = (shape: Shape | undefined, by: Node): Shape | undefined =>
  shape && { kind: shape.kind, rate: mul(by, shape.rate) };

/** `moving` has the shapes of the arguments that depend on the input, and `still` has the other arguments. */
function shapeAfter(op: Node["op"], moving: Shapes, still: readonly Node[]): Shape | undefined {
  const minusOne = neg(constant(1));
  switch (op) {
    case "add":
      return joined("linear", moving);
    case "neg":
      return joined("exponential", moving) ?? scaled(moving[0], minusOne);
    case "mul":
      return joined("exponential", moving) ?? (still.length > 0 ? scaled(moving[0], still[0]) : undefined);
    case "recip":
      return scaled(joined("exponential", moving), minusOne);
    case "exp":
      return joined("linear", moving, "exponential");
    default:
      return undefined;
  }
}

/** The rate for which the formula is p·exp(rate·input), the same on every row. Nothing if that cannot be shown. */
export function exponentialRate(formula: Node, input: Node): Node | undefined {
  const moves = dependsOn([input]);
  const known = new Map<Node, Shape | undefined>([[input, { kind: "linear", rate: constant(1) }]]);
  const shapeOf = (node: Node): Shape | undefined => {
    if (!known.has(node)) {
      const still = node.args.filter((arg) => !moves(arg));
      known.set(node, shapeAfter(node.op, node.args.filter(moves).map(shapeOf), still));
    }
    return known.get(node);
  };

  const shape = moves(formula) ? shapeOf(formula) : undefined;
  return shape?.kind === "exponential" && !shape.rate.perRow ? shape.rate : undefined;
}
