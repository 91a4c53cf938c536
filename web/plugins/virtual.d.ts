declare module "virtual:examples/*" {
  const examples: readonly import("../src/programs/examples.js").Example[];
  export default examples;
}
