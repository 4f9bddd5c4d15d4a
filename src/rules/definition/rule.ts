import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import type { Fix } from "./fix.js";
import type { OptionSchema } from "./options.js";

// A rule is a function from a file to findings. ESLint and the command each have an adapter in src/hosts.

export interface Finding<MessageId extends string = string> {
  readonly node: ts.Node;
  /** Where the report ends, if that is not the node's end. */
  readonly end?: number;
  readonly messageId: MessageId;
  /** What fills each `{{name}}` in the message. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** Best first. */
  readonly fixes?: readonly Fix<MessageId>[];
}

export interface RuleInput<Options> {
  readonly context: Context;
  readonly file: ts.SourceFile;
  readonly options: Options;
  /** Paths in messages are relative to this folder. */
  readonly cwd: string;
}

/** All of a rule but its code. It is plain data, so that a host can list the rules before it has a compiler. */
export interface RuleDescription<Options extends object = object, MessageId extends string = string> {
  readonly description: string;
  readonly options?: {
    readonly schema: Readonly<Record<keyof Options, OptionSchema>>;
    readonly defaults: Options;
    /** What the strict preset changes. */
    readonly strict?: Partial<Options>;
  };
  readonly hasSuggestions?: true;
  readonly messages: Readonly<Record<MessageId, string>>;
}

export interface Rule<
  Options extends object = object,
  MessageId extends string = string,
> extends RuleDescription<Options, MessageId> {
  check(input: RuleInput<Options>): readonly Finding<NoInfer<MessageId>>[];
}

/** Infers the ids of the messages, and holds the findings to them. */
export function defineRule<Options extends object, MessageId extends string>(
  rule: Rule<Options, MessageId>,
): Rule<Options, MessageId> {
  return rule;
}
