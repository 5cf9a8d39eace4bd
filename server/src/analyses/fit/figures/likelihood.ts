export { contourFigure } from "./contour"; // MOVED
export { MOST_ROWS_REFITTED } from "./refits"; // MOVED
export { profileFigure } from "./profile"; // MOVED
export { sensitivityFigures } from "./sensitivity"; // MOVED
