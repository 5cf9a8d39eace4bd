// What was read: the counts of units, how each plan ended, and the timeline of the test. It assumes no model.
import { always, type Analysis } from "../analysis";
import { dataTables } from "./tables";
import { timelineFigures } from "./timeline";
import { plansOf } from "../modelled-study";
import { DATA, timeLabelOf } from "../sections";
import { imposedSampleFiles } from "./imposed";
import { describeData, describeStops } from "./describe";

export const sample: Analysis = {
  read: always,
  plan: (_, modelled) => ({
    analyseFit: (fit) => ({
      result: { data: describeData(fit, modelled), schemes: describeStops(modelled) },
      figures: () => [
        { section: DATA, figures: timelineFigures(fit, plansOf(modelled), timeLabelOf(modelled.study.timeUnit)) },
      ],
      files: () => imposedSampleFiles(fit, modelled),
    }),
  }),
  tables: (outcome) => [{ section: DATA, tables: dataTables(outcome) }],
};
