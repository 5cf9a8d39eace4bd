export { observedMasking, uniformMasking, type Masking } from "./masking"; // MOVED
export { Resampler, strataOf } from "./resampler"; // MOVED
export type { Sampler } from "./sampler"; // MOVED
export { Simulator } from "./simulator"; // MOVED
