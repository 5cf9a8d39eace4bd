export { dataPath, dataReader, isInside, type Access } from "./disk/data-files"; // MOVED
export { FileFault } from "./disk/fault"; // MOVED
export { listFolder, readRegular, readStudy } from "./disk/read"; // MOVED
export { writeAtomically, writeExport } from "./disk/write"; // MOVED
