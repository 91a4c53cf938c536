// What the page and `windy open` say to each other, in JSON, at addresses beside the page's own.
//
//   GET about                              About
//   GET source?revision=R, tests?…         a Snapshot, or null if the file is still at R
//   PUT source?revision=R, tests?…         a WriteResult; the body is the text that is to replace revision R

/** The two files, by the fields of a program that they hold. */
export const PARTS = ["source", "tests"] as const;
export type Part = (typeof PARTS)[number];

export interface About {
  /** The same whenever that path is opened. */
  readonly id: string;
  /** Without an extension. */
  readonly name: string;
  readonly language: string;
  readonly folder: string;
  readonly fileNames: Readonly<Record<Part, string>>;
}

/** A file at one moment. With neither a text nor a fault, it does not exist. */
export interface Snapshot {
  readonly revision: string;
  /** With line feeds and without a BOM, whatever the file has. */
  readonly text?: string | undefined;
  /** Why it cannot be read. Such a file is never written. */
  readonly fault?: string;
  readonly isReadOnly?: boolean;
}

export interface WriteResult {
  readonly snapshot: Snapshot;
  readonly isWritten: boolean;
  /** Why it was not written, unless that is because the file had changed. */
  readonly refusal?: string;
}

/** One of the files, as the page reaches it. Both methods reject if the command does not answer. */
export interface RemoteFile {
  read(revision: string): Promise<Snapshot | null>;
  write(text: string, revision: string): Promise<WriteResult>;
}
