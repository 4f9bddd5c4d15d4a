import type ts from "typescript";
import type { Context } from "../../analysis/context.js";
import type { Finding } from "../definition/rule.js";
import type { BoundaryQuery, Scope } from "./boundary.js";

export const REQUEST_MESSAGES = {};

export const requestFindings: (query: BoundaryQuery) => Finding<keyof typeof REQUEST_MESSAGES>[] = () => [];

/** The call, or the function that it calls, is reported, so a cast of its result is not. */
export const isReportedRequest: (context: Context, call: ts.CallExpression, scope: Scope) => boolean = () =>
  false;
