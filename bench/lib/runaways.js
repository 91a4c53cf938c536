// Programs that never end by themselves.
import { readProgram } from "./workloads.js";

/**
 * A Windy program that runs `start` once and then `body` for ever.
 * @type {(start: string, body: string) => string}
 */
export const looping = (start, body) =>
  `${start}>${body}v\n${" ".repeat([...start].length)}^${" ".repeat([...body].length)}<`;

/**
 * Those that are `endless` meet no limit in the command, and have to be stopped.
 * @type {{ name: string, source: string, language?: string, dialect?: string, endless?: true }[]}
 */
export const RUNAWAYS = [
  { name: "squaring", source: looping("3", ":*") },
  { name: "a stack", source: looping("", "11111111") },
  { name: "a stack of big numbers", source: looping("9:*:*:*:*:*:*", "1+:") },
  { name: "far cells", source: looping("9", "9+:::*:p") },
  { name: "splitting", source: "v\n>t#v<\n^  <", dialect: "v0" },
  { name: "a Wierd stack", source: readProgram("bench/programs/pushing.w"), language: "wierd" },
  { name: "Wierd forks", source: readProgram("bench/programs/forking.w"), language: "wierd" },
  { name: "a loop", source: "→←", endless: true },
  { name: "multiplying", source: looping(`2${":*".repeat(22)}1-`, "::*$"), endless: true },
  { name: "output", source: looping("", "9:*:*."), endless: true },
  { name: "unknown glyphs", source: looping('"一"', "1+:99+0p        "), endless: true },
  { name: "Wildfire planting", source: `@${"T".repeat(80)}P`, language: "wildfire", endless: true },
  { name: "Windmill output", source: 'print "again"', language: "windmill", endless: true },
];
