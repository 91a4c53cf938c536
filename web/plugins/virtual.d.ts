declare module "virtual:examples/*" {
  const examples: readonly import("../src/workspace/examples.js").Example[];
  export default examples;
}

declare module "virtual:engines/*" {
  export const load: typeof import("windrose-lang").load;
}

declare module "virtual:languages" {
  const languages: import("windrose-lang").Engine["languages"];
  export default languages;
}
