// The libraries behind the workbook reader. Each is loaded on first use, so that no other study waits for them.
/* eslint-disable @typescript-eslint/no-require-imports -- an import would load them at every start */
import type * as Fflate from "fflate";
import type * as Numfmt from "numfmt";
import type * as Saxes from "saxes";

/** Node's own zlib cannot inflate a piece at a time without the event loop. */
export const fflate = (): typeof Fflate => require("fflate") as typeof Fflate;
export const numfmt = (): typeof Numfmt => require("numfmt") as typeof Numfmt;
export const saxes = (): typeof Saxes => require("saxes") as typeof Saxes;
