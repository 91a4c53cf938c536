// The model's edits along the route, gathered so that they can be loaded as one. See on-demand.ts.
export * from "./connect.js";
export * from "./into-route.js";
export * from "./reroute.js";
export * from "./room.js";
