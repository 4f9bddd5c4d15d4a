export function hex(bytes) {
  return Buffer.from(bytes).toString("hex");
}

/** Spaces and dashes may group the digits. */
export function bytes(digits) {
  return new Uint8Array(Buffer.from(digits.replace(/[ -]/g, ""), "hex"));
}

export function digits(grouped) {
  return hex(bytes(grouped));
}

/** The VariadicError that `action` throws. */
export function failureOf(action) {
  let result;
  try {
    result = action();
  } catch (error) {
    if (error.name !== "VariadicError") throw error;
    return { code: error.code, path: error.path, offset: error.offset, message: error.message };
  }
  throw new Error(`Expected a VariadicError, got ${String(result).slice(0, 100)}`);
}
