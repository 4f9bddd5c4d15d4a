import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import type { Finding } from "../definition/rule.js";
import type { BoundaryQuery, Scope } from "./boundary.js";

export const LISTENER_MESSAGES = {};

export const listenerFindings: (query: BoundaryQuery) => Finding<keyof typeof LISTENER_MESSAGES>[] = () => [];

/** The parameter's listener is reported, in whichever file, so a cast of its value is not. */
export const isReportedListenerParameter: (
  context: Context,
  parameter: ts.ParameterDeclaration,
  scope: Scope,
) => boolean = () => false;
