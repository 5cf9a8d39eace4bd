export { stressFigures } from "./life-stress"; // MOVED
export { timelineFigures } from "./timeline"; // MOVED
