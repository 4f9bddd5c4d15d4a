// The builder as people write it. It cannot tell a 16-bit number from a 32-bit one, so it guesses.

// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function getPacket(opcode: number, ...inputs: any[]): Buffer {
  const packet = Buffer.alloc(256);
  let at = packet.writeUInt8(opcode);
  for (const input of inputs) {
    if (typeof input === "string") at += packet.write(input, at);
    else at = packet.writeInt16BE(input as number, at);
  }
  return packet.subarray(0, at);
}
