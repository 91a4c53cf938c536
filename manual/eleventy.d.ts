// Eleventy ships no types. These are the parts of it that pages.ts uses.
declare module "@11ty/eleventy" {
  interface Extension {
    getData(path: string): object;
    compile(text: string, path: string): () => string | undefined;
  }

  export interface UserConfig {
    addExtension(extension: string, language: Extension): void;
    addGlobalData(name: string, value: unknown): void;
    addPassthroughCopy(path: string): void;
    addTemplate(path: string, render: () => string, data: object): void;
    setIncludesDirectory(path: string): void;
  }

  export default class Eleventy {
    constructor(
      input: string,
      output: string,
      options: { config(eleventy: UserConfig): void; configPath: false; quietMode: boolean },
    );
    write(): Promise<unknown>;
  }
}
