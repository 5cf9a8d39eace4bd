// The columns of a table, by what they hold.
import type { Column } from "./document";

export const text = (label: string, group?: string): Column => ({ label, group, kind: "text" });
export const number = (label: string, group?: string): Column => ({ label, group, kind: "number" });
export const interval = (label: string, group?: string): Column => ({ label, group, kind: "interval" });
export const estimate = (label: string, group?: string): Column => ({ label, group, kind: "estimate" });
