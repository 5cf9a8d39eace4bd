import { it } from "vitest";
import { expectRefusal, expectWarning } from "../../support/data-file";

it.each([
  ["a row with more cells than the header", "time,n\n12,5,1", 2, "3 cells"],
  ["a word in the time column", "time,n\n1,1\nlost,1", 3, "lost"],
  ["a survivor with no age, and says what dropping it would do", "km,status\n5,F\n,S", 3, "bias"],
  ["a count that is not whole", "time,n\n1,1.5", 2, "whole number"],
])("refuses %s", (_what, table, line, words) => {
  expectRefusal(table, line, words);
});

it.each([
  ["an unused stress", "time,temperature\n1,80\n2,90", "unused-stress"],
  ["an unused column that may mark survivors", "time,flag\n1,x\n2,y\n3,x", "unused-status"],
  ["a status with no header", "time,\n1,\n2,suspended", "unused-status"],
  ["an unused flag among failures", "time,mode,Censored flag 2\n1,life,0\n2,life,1", "unused-status"],
  ["an unused count", "time,Qty returned\n1,5\n2,7", "unused-count"],
  ["an unused column of survivors' times", "id,Failure times,Suspension times\nA,1,5\nB,2,7", "unused-survivors"],
  ["ditto marks that swallow rows", 'time,note\n1,"\n2,x\n3,"\n4,y', "swallowed-rows"],
  ["a last row that is the sum of the others", "id,time\nA,1\nB,2\nC,4\n,7", "total-row"],
  ["an empty start under another tool's header", "left,right\n,5\n2,5", "empty-start"],
])("warns of %s", (_what, table, code) => {
  expectWarning(table, code);
});
