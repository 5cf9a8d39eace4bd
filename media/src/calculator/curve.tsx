// The reliability curve, with a handle that sets the age of the first question.
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Answer } from "../../../server/src/host/protocol";
import type { Figure } from "../../../server/src/report/document";
import { draw, erase } from "../chart";
import { fillLegend } from "../chart/legend";
import { onThemeChange } from "../chart/theme";
import { unitAfter, type Form } from "./controls";
import { ageAfterKey, ageAt, heightAt, shareAlong } from "./handle";
import { questionOf, typedForm } from "./inputs";

interface CurveProps {
  form: Form;
  figure: Figure;
  /** The answer at the handle, if there is one. */
  answer?: Answer;
}

const repaints = new Set<() => void>();
onThemeChange(() => repaints.forEach((repaint) => repaint()));

const percentOf = (share: number): string => `${100 * share}%`;

/** Draws the figure in the frame, and keeps the frame's `.area` over the part within the axes. */
function useChart(root: RefObject<HTMLElement | null>, figure: Figure): void {
  const part = <T extends HTMLElement>(selector: string): T => root.current?.querySelector(selector) as T;

  useLayoutEffect(() => {
    const canvas = part<HTMLCanvasElement>("canvas");
    const paint = (): void => {
      // A hidden tab has no size to draw at.
      if (!canvas.offsetParent) return;
      const { left, top, width, height } = draw(canvas, figure).chartArea;
      const place = { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
      Object.assign(part(".area").style, place);
      fillLegend(part(".plot-legend"), figure);
    };

    const sizes = new ResizeObserver(paint);
    sizes.observe(canvas);
    repaints.add(paint);
    return () => {
      sizes.disconnect();
      repaints.delete(paint);
    };
  }, [JSON.stringify(figure)]);

  useLayoutEffect(() => {
    const canvas = part<HTMLCanvasElement>("canvas");
    return () => erase(canvas);
  }, []);
}

interface HandleProps {
  figure: Figure;
  age: number;
  reading: string;
  onMove(age: number): void;
}

function Handle({ figure: { x, y, series }, age, reading, onMove }: HandleProps): VNode {
  const press = (event: KeyboardEvent): void => {
    const next = ageAfterKey(x, age, event.key);
    if (next === undefined) return;
    event.preventDefault();
    onMove(next);
  };

  return (
    <div class="marker" style={{ left: percentOf(shareAlong(x, age)) }}>
      <div
        class="handle"
        role="slider"
        tabIndex={0}
        aria-label="Age on the curve"
        aria-valuemin={x.min}
        aria-valuemax={x.max}
        aria-valuenow={age}
        aria-valuetext={reading}
        style={{ bottom: percentOf(shareAlong(y, heightAt(series[0], age)) || 0) }}
        onKeyDown={press}
      />
    </div>
  );
}

export function Curve({ form, figure: latest, answer }: CurveProps): VNode {
  // The axis follows the age that is asked about, but must not move under the pointer.
  const [held, setHeld] = useState<Figure>();
  const figure = held ?? latest;
  const root = useRef<HTMLElement>(null);
  useChart(root, figure);

  const { inputs, question, choices, change } = form;
  const move = (age: number): void => change({ age: typedForm(age) });
  const follow = ({ currentTarget, clientX }: PointerEvent): void => {
    const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
    move(ageAt(figure.x, (clientX - left) / width));
  };
  const grab = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const area = event.currentTarget as HTMLElement;
    event.preventDefault();
    area.setPointerCapture(event.pointerId);
    area.querySelector<HTMLElement>(".handle")?.focus({ preventScroll: true });
    setHeld(figure);
    follow(event);
  };

  const at = `at ${typedForm(question.age)}${unitAfter(choices)}`;
  const range = answer?.range ? ` (${answer.range})` : "";
  const reading = answer?.estimate ? `${answer.value} ${at}${range}` : "";
  return (
    <section class="curve" ref={root}>
      <div class="heading">
        <h3>{figure.title}</h3>
        <span class="reading">{reading}</span>
      </div>
      <div class="curve-frame">
        <canvas role="img" aria-label={figure.title} />
        <div
          class="area"
          onPointerDown={grab}
          onPointerMove={held && follow}
          onLostPointerCapture={() => setHeld(undefined)}
        >
          <Handle figure={figure} age={questionOf(inputs).age ?? question.age} reading={reading} onMove={move} />
        </div>
      </div>
      <ul class="plot-legend" />
    </section>
  );
}
