import type ts from "typescript";

export interface Edit {
  readonly range: readonly [start: number, end: number];
  readonly text: string;
  /** By default, the file of the report. */
  readonly file?: ts.SourceFile;
}

/** One way to act on a report. */
export interface Fix<MessageId extends string = string> {
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, unknown>>;
  readonly edits: readonly Edit[];
  /** Peers get the same messages afterwards, so `check --fix` may apply it. */
  readonly keepsWireFormat: boolean;
  /** It may not compile, so it is only for `check --fix`, which tries every fix first. */
  readonly isUntried?: boolean;
}
