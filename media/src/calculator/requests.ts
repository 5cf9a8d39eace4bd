// The calculator's requests to the extension, each with its reply.
import { useEffect, useRef, useState } from "preact/hooks";
import type {
  Added,
  Answer,
  Calculation,
  CalculatorReply,
  CalculatorRequest,
  Depth,
  Question,
  Shown,
} from "../../../server/src/host/protocol";
import { editor } from "../editor";

/** Slow work waits until the inputs have rested this long. */
const REST_MS: Record<Depth, number> = { answers: 0, whole: 60, calibrated: 250 };

const waiting = new Map<string, (reply: CalculatorReply["reply"]) => void>();
let sent = 0;

addEventListener("message", ({ data }: MessageEvent<CalculatorReply | object>) => {
  if (!("replyTo" in data)) return;
  waiting.get(data.replyTo)?.(data.reply);
  waiting.delete(data.replyTo);
});

function send(request: CalculatorRequest): Promise<CalculatorReply["reply"]> {
  // A page that has been hidden and loaded again may be sent replies that were meant for the one before.
  const id = `${performance.timeOrigin} ${++sent}`;
  return new Promise((resolve) => {
    waiting.set(id, resolve);
    editor.postMessage({ ...request, id });
  });
}

function calculate(key: string, question: Partial<Question>, depth: Depth): Promise<Calculation | null> {
  return send({ kind: "calculate", params: { key, question, depth } }) as Promise<Calculation | null>;
}

export function addToStudy({ name, formula }: Answer): Promise<Added> {
  return send({ kind: "addToStudy", params: { name, formula } }) as Promise<Added>;
}

const rest = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export interface Calculated {
  calculation?: Calculation;
  /** It answers an earlier question, or is from an earlier fit. */
  isOutdated: boolean;
}

/** Asks again when the question or the fit changes, and then for more until the sheet is whole. Idle with no `fit`. */
export function useCalculation(question: Partial<Question>, fit: Shown | undefined): Calculated {
  const [last, setLast] = useState<{ calculation: Calculation; name: string }>();
  const firstReply = useRef<Promise<unknown>>(Promise.resolve());
  const name = JSON.stringify([fit?.key, question]);

  useEffect(() => {
    if (!fit) return undefined;
    let isWanted = true;

    async function follow(key: string): Promise<void> {
      // One at a time, so that a drag builds up no queue. Each reply is shown, so that the answers follow it.
      await firstReply.current;
      if (!isWanted) return;
      const reply = calculate(key, question, "answers");
      firstReply.current = reply;

      let calculation = await reply;
      while (calculation) {
        setLast({ calculation, name });
        const next: Depth | undefined = "refusal" in calculation ? undefined : calculation.next;
        if (!next) return;

        await rest(REST_MS[next]);
        calculation = isWanted ? await calculate(key, question, next) : null;
        if (!isWanted) return;
      }
    }

    void follow(fit.key);
    return () => {
      isWanted = false;
    };
  }, [name, fit]);

  return { calculation: last?.calculation, isOutdated: last?.name !== name };
}
