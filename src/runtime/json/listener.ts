import { mismatch, VariadicError } from "../error.js";

type Listener = (this: unknown, ...args: unknown[]) => unknown;

/** A check can also meet an error that is not its own, such as a getter's. */
function asVariadicError(cause: unknown): VariadicError {
  if (cause instanceof VariadicError) return cause;
  return Object.assign(new VariadicError("wrong-type", "reading the arguments threw an error"), { cause });
}

/** `revive` checks the arguments and converts them in place. Only its errors go to `onInvalid`. */
export function checkedListener(
  revive: (args: unknown[]) => void,
  listener: Listener,
  onInvalid: Listener,
): Listener {
  // Left until the first call, these would be errors that a peer can cause.
  if (typeof listener !== "function") throw mismatch(listener, "a function", "listener");
  if (typeof onInvalid !== "function") throw mismatch(onInvalid, "a function", "onInvalid");
  const wrapper: Listener = function (...args) {
    try {
      revive(args);
    } catch (error) {
      return void onInvalid.call(this, asVariadicError(error));
    }
    return listener.apply(this, args);
  };
  // Some emitters count a listener's parameters to see whether it takes a callback.
  return Object.defineProperty(wrapper, "length", { value: listener.length });
}
