"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.theirPack = exports.callOwnBound = exports.Sender = exports.callHit = exports.Store = exports.inventories = exports.messages = exports.wire = void 0;
const $tv = require("typed-variadics/internal/v1");
// What 141ca39 added: codecs, layout wrappers, and any function behind a declared signature.
const typed_variadics_1 = require("typed-variadics");
exports.wire = (0, typed_variadics_1.layout)({
    endian: "big",
    length: "u8",
    checksums: { sum: (bytes) => Uint8Array.of(bytes.reduce((total, byte) => total + byte, 0)) },
    custom: {
        digit: {
            write: (value) => Uint8Array.of(48 + value),
            read: (bytes, offset) => [bytes[offset] - 48, offset + 1],
        },
    },
});
exports.messages = exports.wire.codec($tv.delegate($tv_codec_1, true));
exports.inventories = $tv_codec_40();
class Store {
    format;
    constructor(format = $tv.missingCodec("format", "Store")) {
        this.format = format;
    }
    save(value) {
        return this.format.encode(value);
    }
}
exports.Store = Store;
const callHit = (hit) => $tv_supply_64(hit, $tv_declared_65)(1, 2);
exports.callHit = callHit;
class Sender {
    send(op, $tv$values, ...values) {
        $tv.expectList($tv$values, "msgpack", "send");
        return $tv_pack_70(op, $tv$values, values);
    }
    async sendLater(op, $tv$values, ...values) {
        $tv.expectList($tv$values, "msgpack", "sendLater");
        return $tv_pack_70(op, $tv$values, values);
    }
    *sendEach(op, $tv$values, ...values) {
        $tv.expectList($tv$values, "msgpack", "sendEach");
        yield $tv_pack_70(op, $tv$values, values);
    }
}
exports.Sender = Sender;
const callOwnBound = (sender = new Sender()) => (0, exports.callHit)(sender.send.bind(sender));
exports.callOwnBound = callOwnBound;
exports.theirPack = typed_variadics_1.pack;
// codec { body, kind } | { count, flags, ids, kind, last }
function $tv_codec_1(f) {
    if (!$tv_codec_1_made) $tv_codec_1_made = $tv.codecPerLayout((f) => ( {
        target: "big length:u8 text:utf8 frame:none number:none with functions",
        encode: (value) => $tv_encode_2(f, value),
        encodeInto: (target, offset, value) => $tv_encodeInto_11(f, target, offset, value),
        decode: (bytes) => $tv_unpack_12(f, bytes),
        decodeFrom: (bytes, offset) => $tv_unpackFrom_26(f, bytes, offset),
        is: $tv_is_27,
        cast: $tv_cast_33,
        check: $tv_check_28,
        read: (r) => $tv_readPacketChoice_13(r, f),
        pass: (r) => $tv_passPacketChoice_34(r, f),
    }));
    return $tv_codec_1_made(f);
}
// encode { body, kind } | { count, flags, ids, kind, last }
function $tv_encode_2(f, value) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv_writeChoice_3(w, at, value, void 0, 1, f);
    return $tv.finish(w, at);
}
// write { body, kind } | { count, flags, ids, kind, last }
function $tv_writeChoice_3(w, at, value, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        if (typeof value !== "object" || value === null) throw $tv.mismatch(value, "{ body, kind } | { count, flags, ids, kind, last }", void 0);
        const v0 = value.kind;
        switch (v0) {
            case 2: {
                at = $tv_writeStruct_4(w, at, value, void 0, depth + 1, f);
                return at;
            }
            case 1: {
                at = $tv_writeStruct_9(w, at, value, void 0, depth + 1);
                return at;
            }
        }
        throw $tv.mismatch(v0, "1 | 2", "kind");
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write { body, kind }
function $tv_writeStruct_4(w, at, value, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) throw $tv.mismatch(value, "{ body, kind }", void 0);
        const v0 = value.kind;
        if (v0 !== 2) throw $tv.mismatch(v0, "2", "kind");
        const v1 = value.body;
        if (at + 1 > w.limit) at = $tv.grow(w, at, 1);
        w.view.setInt8(at, v0 | 0);
        at += 1;
        at = $tv_writeChecksummed_5(w, at, v1, "body", depth + 1, f);
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write [string, number]
function $tv_writeChecksummed_5(w, at, value, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const v0 = at - w.start;
        const v1 = at - w.start + 2;
        if (!$tv.isArray(value)) throw $tv.mismatch(value, "[string, number]", void 0);
        const v2 = value.length;
        if (v2 !== 2) throw $tv.wrongCount(v2, 2, 2, void 0);
        const v3 = value[0];
        if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
        at += 2;
        at = $tv_writePadded_6(w, at, v3, 0, depth + 1);
        const v4 = value[1];
        at = $tv.writeCustom(w, at, v4, f, "digit", $tv_cast_7, 1);
        const v5 = at - w.start - v1;
        if (v5 > 65535) throw $tv.prefixOverflow(v5, 0, "u16", void 0);
        w.view.setInt16(at - v5 - 2, v5);
        at = $tv.writeChecksum(w, at, v0, f, "sum", 1);
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write string
function $tv_writePadded_6(w, at, value, key, depth) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const v0 = at - w.start;
        if (typeof value !== "string") throw $tv.mismatch(value, "string", void 0);
        at = $tv.writePrefixedText(w, at, value, "utf8", "u8", false, void 0);
        at = $tv.writePadding(w, at, v0, 4);
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// cast number
function $tv_cast_7(value) {
    const verdict = $tv_check_8(value, 1);
    if (typeof verdict !== "number") throw verdict.toError();
    return value;
}
// check number
function $tv_check_8(value, depth) {
    if (typeof value !== "number") return $tv.miss(value, "number");
    return 0;
}
// write { count, flags, ids, kind, last }
function $tv_writeStruct_9(w, at, value, key, depth) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) throw $tv.mismatch(value, "{ count, flags, ids, kind, last }", void 0);
        const v0 = value.kind;
        if (v0 !== 1) throw $tv.mismatch(v0, "1", "kind");
        const v1 = value.flags;
        if (!(typeof v1 === "number" && (v1 & 0x7f) === v1)) throw $tv.mismatch(v1, "Bits<7>", "flags", "number");
        const v2 = value.last;
        if (!$tv.isBoolean(v2)) throw $tv.mismatch(v2, "boolean", "last");
        const v3 = value.count;
        if (!(typeof v3 === "number" && (v3 & 0xff) === v3)) throw $tv.mismatch(v3, "u8", "count", "number");
        const v4 = value.ids;
        if (at + 3 > w.limit) at = $tv.grow(w, at, 3);
        const view5 = w.view;
        view5.setInt8(at, v0 | 0);
        view5.setInt8(at + 1, v1 << 1 | (+(v2 === true)));
        view5.setInt8(at + 2, v3 | 0);
        at += 3;
        at = $tv_writeArray_10(w, at, v4, "ids", depth + 1, v3);
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write Array<u16>
function $tv_writeArray_10(w, at, value, key, depth, count0_) {
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        if (!$tv.isArray(value)) throw $tv.mismatch(value, "Array<u16>", void 0);
        const count = value.length;
        $tv.expectCount(count, count0_, "count", void 0);
        if (at + count * 2 > w.limit) at = $tv.grow(w, at, count * 2);
        const view = w.view;
        for (let i = 0; i < count; i++) {
            const v0 = value[i];
            if (!(typeof v0 === "number" && (v0 & 0xffff) === v0)) throw $tv.mismatch(v0, "u16", i, "number");
            view.setInt16(at, v0 | 0);
            at += 2;
        }
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// encodeInto { body, kind } | { count, flags, ids, kind, last }
function $tv_encodeInto_11(f, target, offset, value) {
    const w = $tv.beginInto(target, offset);
    let at = w.start;
    at = $tv_writeChoice_3(w, at, value, void 0, 1, f);
    return $tv.finishInto(w, at);
}
// unpack { body, kind } | { count, flags, ids, kind, last }
function $tv_unpack_12(f, bytes) {
    const r = $tv.openReader(bytes, 0);
    const values = $tv_readPacketChoice_13(r, f);
    $tv.closeAtEnd(r);
    return values;
}
// readPacket { body, kind } | { count, flags, ids, kind, last }
function $tv_readPacketChoice_13(r, f) {
    const bytes = r.bytes;
    let at;
    f = $tv.readingWith(f, r);
    const v0 = $tv_readChoice_14(r, void 0, 1, f);
    return v0;
}
// read { body, kind } | { count, flags, ids, kind, last }
function $tv_readChoice_14(r, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        const v0 = r.at;
        at = r.at;
        if (at + 1 > r.end) throw $tv_fault_15(r);
        const v1 = bytes[at];
        if (!((v1 === 2 || v1 === 1))) throw $tv_fault_15(r);
        r.at = at + 1;
        r.at = v0;
        switch (v1) {
            case 2: {
                return $tv_readStruct_16(r, void 0, depth + 1, f);
            }
            case 1: {
                return $tv_readStruct_21(r, void 0, depth + 1);
            }
        }
    } catch (error) { throw $tv.under(error, key); }
}
// why some values of a fixed size cannot be read
function $tv_fault_15(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, "kind");
    const v0 = bytes[at];
    if (!(v0 === 2 || v0 === 1)) return $tv.mismatch(v0, "2 | 1", "kind", void 0, r.at);
}
// read { body, kind }
function $tv_readStruct_16(r, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        at = r.at;
        if (at + 1 > r.end) throw $tv_fault_17(r);
        const v0 = bytes[at];
        if (!((v0 === 2))) throw $tv_fault_17(r);
        r.at = at + 1;
        const v1 = $tv_readChecksummed_18(r, "body", depth + 1, f);
        return new ($tv_object_20_made || $tv_object_20())(v0, v1);
    } catch (error) { throw $tv.under(error, key); }
}
// why some values of a fixed size cannot be read
function $tv_fault_17(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, "kind");
    const v0 = bytes[at];
    if (v0 !== 2) return $tv.mismatch(v0, "2", "kind", void 0, r.at);
}
// read [string, number]
function $tv_readChecksummed_18(r, key, depth, f) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        const v0 = r.at;
        const v1 = r.end;
        let v2;
        try {
            at = r.at;
            if (at + 2 > r.end) throw $tv.cutShort(r, 2, void 0);
            const v3 = bytes[at] << 8 | bytes[at + 1];
            r.at = at + 2;
            const v4 = r.end;
            const v5 = r.framed;
            if (r.at + v3 > v4) throw $tv.cutShort(r, v3, void 0);
            r.end = r.at + v3; r.framed = true;
            const v6 = $tv_readPadded_19(r, 0, depth + 1);
            const v7 = $tv.takeCustom(r, f, "digit", $tv_cast_7, 1);
            if (r.at < r.end) $tv.leaveFrame(r);
            r.end = v4; r.framed = v5;
            v2 = $tv.listOf(v6, v7);
        } catch (error) { throw $tv.damaged(error, r, v0, -1, f, "sum", 1); }
        $tv.takeChecksum(r, v0, f, "sum", 1);
        return v2;
    } catch (error) { throw $tv.under(error, key); }
}
// read string
function $tv_readPadded_19(r, key, depth) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        const v0 = r.at;
        at = r.at;
        if (at + 1 > r.end) throw $tv.cutShort(r, 1, void 0);
        const v1 = bytes[at];
        r.at = at + 1;
        const v2 = $tv.takeText(r, v1, "utf8", void 0);
        $tv.take(r, $tv.paddingOf(r.at - v0, 4));
        return v2;
    } catch (error) { throw $tv.under(error, key); }
}
// the constructor of { kind, body }
function $tv_object_20() {
    return $tv_object_20_made = $tv.plainConstructor(function (a0, a1) {
        this.kind = a0;
        this.body = a1;
    });
}
// read { count, flags, ids, kind, last }
function $tv_readStruct_21(r, key, depth) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        at = r.at;
        if (at + 3 > r.end) throw $tv_fault_22(r);
        const v0 = bytes[at];
        const v5 = bytes[at + 1];
        const v1 = v5 >> 1;
        const v2 = (v5) & 0x01;
        const v4 = bytes[at + 2];
        if (!((v0 === 1))) throw $tv_fault_22(r);
        r.at = at + 3;
        const v3 = v2 > 0;
        const v6 = $tv_readArray_23(r, "ids", depth + 1, v4);
        return new ($tv_object_25_made || $tv_object_25())(v0, v1, v3, v4, v6);
    } catch (error) { throw $tv.under(error, key); }
}
// why some values of a fixed size cannot be read
function $tv_fault_22(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, "kind");
    const v0 = bytes[at];
    if (v0 !== 1) return $tv.mismatch(v0, "1", "kind", void 0, r.at);
    r.at = at + 1;
    if (at + 2 > r.end) return $tv.cutShort(r, 1, "flags");
    r.at = at + 1;
    if (at + 2 > r.end) return $tv.cutShort(r, 1, "last");
    r.at = at + 2;
    if (at + 3 > r.end) return $tv.cutShort(r, 1, "count");
}
// read Array<u16>
function $tv_readArray_23(r, key, depth, count0_) {
    if (depth > 512) throw $tv.tooDeep(key, r.at);
    try {
        const bytes = r.bytes;
        let at;
        const count = $tv.countFrom(r, count0_, void 0);
        $tv.expectElements(r, count, 2);
        const value = new $tv.List($tv.preallocated(count));
        let i = 0;
        if (r.at + count * 2 <= r.end) {
            if (count < 8) {
                const bytes = r.bytes;
                let at = r.at;
                for (; i < count; i++, at += 2) value[i] = bytes[at] << 8 | bytes[at + 1];
                r.at = at;
            }
            else {
                const view = $tv.viewOf(r);
                let at = r.at;
                for (; i < count; i++, at += 2) value[i] = (view.getInt16(at) & 0xffff);
                r.at = at;
            }
        }
        for (; i < count; i++) value[i] = $tv_readNumber_24(r, i, depth + 1);
        return value;
    } catch (error) { throw $tv.under(error, key); }
}
// read u16
function $tv_readNumber_24(r, key, depth) {
    try {
        const bytes = r.bytes;
        let at;
        at = r.at;
        if (at + 2 > r.end) throw $tv.cutShort(r, 2, void 0);
        const v0 = bytes[at] << 8 | bytes[at + 1];
        r.at = at + 2;
        return v0;
    } catch (error) { throw $tv.under(error, key); }
}
// the constructor of { kind, flags, last, count, ids }
function $tv_object_25() {
    return $tv_object_25_made = $tv.plainConstructor(function (a0, a1, a2, a3, a4) {
        this.kind = a0;
        this.flags = a1;
        this.last = a2;
        this.count = a3;
        this.ids = a4;
    });
}
// unpackFrom { body, kind } | { count, flags, ids, kind, last }
function $tv_unpackFrom_26(f, bytes, offset) {
    $tv.checkOffset(offset);
    const r = $tv.openReader(bytes, offset);
    const values = $tv_readPacketChoice_13(r, f);
    return [values, $tv.closeReader(r)];
}
// is { body, kind } | { count, flags, ids, kind, last }
function $tv_is_27(value) {
    return typeof $tv_check_28(value, 1) === "number";
}
// check { body, kind } | { count, flags, ids, kind, last }
function $tv_check_28(value, depth) {
    if (typeof value === "object" && value !== null && !$tv.isArray(value)) {
        const v0 = value.kind;
        switch (v0) {
            case 2: {
                return $tv_check_29(value, depth);
            }
            case 1: {
                return $tv_check_31(value, depth);
            }
        }
        return $tv.missAt("kind", $tv.miss(v0, "1 | 2"));
    }
    return $tv.miss(value, "{ body, kind } | { count, flags, ids, kind, last }");
}
// check { body, kind }
function $tv_check_29(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ body, kind }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.kind;
    if (v0 !== 2) return $tv.missAt("kind", $tv.miss(v0, "2"));
    kept++;
    const v1 = value.body;
    const v2 = $tv_check_30(v1, depth + 1);
    if (typeof v2 !== "number") return $tv.missAt("body", v2);
    kept += v2;
    kept++;
    return kept;
}
// check [string, number]
function $tv_check_30(value, depth) {
    if (!$tv.isArray(value)) return $tv.miss(value, "[string, number]");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const count = value.length;
    if (count !== 2) return $tv.missCount(count, 2, 2);
    const v0 = value[0];
    if (typeof v0 !== "string") return $tv.missAt(0, $tv.miss(v0, "string"));
    const v1 = value[1];
    if (typeof v1 !== "number") return $tv.missAt(1, $tv.miss(v1, "number"));
    return kept;
}
// check { count, flags, ids, kind, last }
function $tv_check_31(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ count, flags, ids, kind, last }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.kind;
    if (v0 !== 1) return $tv.missAt("kind", $tv.miss(v0, "1"));
    kept++;
    const v1 = value.flags;
    if (!(typeof v1 === "number" && (v1 & 0x7f) === v1)) return $tv.missAt("flags", $tv.miss(v1, "Bits<7>", "number"));
    kept++;
    const v2 = value.last;
    if (typeof v2 !== "boolean") return $tv.missAt("last", $tv.miss(v2, "boolean"));
    kept++;
    const v3 = value.count;
    if (!(typeof v3 === "number" && (v3 & 0xff) === v3)) return $tv.missAt("count", $tv.miss(v3, "u8", "number"));
    kept++;
    const v4 = value.ids;
    const v5 = $tv_check_32(v4, depth + 1);
    if (typeof v5 !== "number") return $tv.missAt("ids", v5);
    kept += v5;
    kept++;
    return kept;
}
// check Array<u16>
function $tv_check_32(value, depth) {
    if (!$tv.isArray(value)) return $tv.miss(value, "Array<u16>");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    for (let i = 0; i < value.length; i++) {
        const v0 = value[i];
        if (!(typeof v0 === "number" && (v0 & 0xffff) === v0)) return $tv.missAt(i, $tv.miss(v0, "u16", "number"));
    }
    return kept;
}
// cast { body, kind } | { count, flags, ids, kind, last }
function $tv_cast_33(value) {
    const verdict = $tv_check_28(value, 1);
    if (typeof verdict !== "number") throw verdict.toError();
    return value;
}
// passPacket { body, kind } | { count, flags, ids, kind, last }
function* $tv_passPacketChoice_34(r, f) {
    let bytes, at;
    f = $tv.readingWith(f, r);
    const v0 = r.at;
    while (r.at + 1 > r.end) yield r.at + 1;
    bytes = r.bytes;
    at = r.at;
    if (at + 1 > r.end) throw $tv_fault_35(r);
    const v1 = bytes[at];
    if (!((v1 === 2 || v1 === 1))) throw $tv_fault_35(r);
    r.at = at + 1;
    r.at = v0;
    switch (v1) {
        case 2: {
            yield* $tv_passStruct_36(r, 0 + 1, f);
            break;
        }
        case 1: {
            yield* $tv_passStruct_37(r, 0 + 1);
            break;
        }
    }
    while (r.at + 0 > r.end) yield r.at + 0;
    bytes = r.bytes;
}
// why some values of a fixed size cannot be read
function $tv_fault_35(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, void 0);
    const v0 = bytes[at];
    if (!(v0 === 2 || v0 === 1)) return $tv.mismatch(v0, "2 | 1", void 0, void 0, r.at);
}
// pass { body, kind }
function* $tv_passStruct_36(r, depth, f) {
    let bytes, at;
    if (depth > 1024) throw $tv.tooDeep(void 0, r.at);
    r.at += 1;
    while (r.at + 2 > r.end) yield r.at + 2;
    bytes = r.bytes;
    at = r.at;
    if (at + 2 > r.end) throw $tv.cutShort(r, 2, void 0);
    const v0 = bytes[at] << 8 | bytes[at + 1];
    r.at = at + 2;
    if (v0 >= 0) {
        r.at += v0;
    }
    r.at += 1;
}
// pass { count, flags, ids, kind, last }
function* $tv_passStruct_37(r, depth) {
    let bytes, at;
    if (depth > 1024) throw $tv.tooDeep(void 0, r.at);
    while (r.at + 3 > r.end) yield r.at + 3;
    bytes = r.bytes;
    at = r.at;
    if (at + 3 > r.end) throw $tv_fault_38(r);
    const v0 = bytes[at + 2];
    r.at = at + 3;
    yield* $tv_passArray_39(r, depth + 1, v0);
}
// why some values of a fixed size cannot be read
function $tv_fault_38(r) {
    const { bytes, at } = r;
    r.at = at;
    if (at + 1 > r.end) return $tv.cutShort(r, 1, void 0);
    r.at = at + 1;
    if (at + 2 > r.end) return $tv.cutShort(r, 1, void 0);
    r.at = at + 1;
    if (at + 2 > r.end) return $tv.cutShort(r, 1, void 0);
    r.at = at + 2;
    if (at + 3 > r.end) return $tv.cutShort(r, 1, void 0);
}
// pass Array<u16>
function* $tv_passArray_39(r, depth, count0_) {
    let bytes, at;
    if (depth > 1024) throw $tv.tooDeep(void 0, r.at);
    const v0 = $tv.countFrom(r, count0_, void 0);
    r.at += v0 * 2;
}
// codec a record
function $tv_codec_40() {
    if (!$tv_codec_40_made) $tv_codec_40_made = $tv.makeCodec( {
        target: "msgpack",
        encode: $tv_encode_41,
        encodeInto: $tv_encodeInto_49,
        decode: $tv_unpack_50,
        decodeFrom: $tv_unpackFrom_57,
        is: $tv_is_58,
        cast: $tv_cast_63,
        check: $tv_check_59,
        read: (r) => $tv_read_51(r, void 0, 1),
    });
    return $tv_codec_40_made;
}
// encode a record
function $tv_encode_41(value) {
    const w = $tv.begin();
    let at = w.start;
    at = $tv_write_42(w, at, value, void 0, 1);
    return $tv.finish(w, at);
}
// write a record
function $tv_write_42(w, at, value, key, depth) {
    if (!$tv.isRecord(value)) throw $tv.mismatch(value, "a record", key);
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const names = $tv.keysOf(value).filter((name) => (typeof name === "string" && $tv.matchesTemplate(name, ["", ""], ["number"])));
        at = $tv.writeMapHeader(w, at, names.length);
        for (const name of names) {
            at = $tv.writeString(w, at, name, name);
            const v0 = value[name];
            at = $tv_writeUnion_43(w, at, v0, name, depth + 1);
        }
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write { damage, id } | { id }
function $tv_writeUnion_43(w, at, value, key, depth) {
    if (typeof value === "object" && value !== null && !$tv.isArray(value)) {
        switch ($tv.matchedMember($tv.bestMember(value, $tv_check_44, [$tv_check_45, $tv_check_46], depth), key)) {
            case 0: {
                at = $tv_write_47(w, at, value, key, depth);
                return at;
            }
            case 1: {
                at = $tv_write_48(w, at, value, key, depth);
                return at;
            }
        }
    }
    throw $tv.mismatch(value, "{ damage, id } | { id }", key);
}
// check { damage, id } | { id }
function $tv_check_44(value, depth) {
    if (typeof value === "object" && value !== null && !$tv.isArray(value)) {
        return $tv.bestMember(value, $tv_check_44, [$tv_check_45, $tv_check_46], depth).verdict;
    }
    return $tv.miss(value, "{ damage, id } | { id }");
}
// check { damage, id }
function $tv_check_45(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ damage, id }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.id;
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) return $tv.missAt("id", $tv.miss(v0, "u8", "number"));
    kept++;
    const v1 = value.damage;
    if (!(typeof v1 === "number" && (v1 & 0xff) === v1)) return $tv.missAt("damage", $tv.miss(v1, "u8", "number"));
    kept++;
    return kept;
}
// check { id }
function $tv_check_46(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ id }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.id;
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) return $tv.missAt("id", $tv.miss(v0, "u8", "number"));
    kept++;
    return kept;
}
// write { damage, id }
function $tv_write_47(w, at, value, key, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) throw $tv.mismatch(value, "{ damage, id }", key);
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const v0 = value.damage;
        const v1 = value.id;
        if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) throw $tv.mismatch(v0, "u8", "damage", "number");
        if (!(typeof v1 === "number" && (v1 & 0xff) === v1)) throw $tv.mismatch(v1, "u8", "id", "number");
        if (at + 15 > w.limit) at = $tv.grow(w, at, 15);
        const view2 = w.view;
        view2.setInt32(at, 0x82a66461 | 0);
        view2.setInt32(at + 4, 0x6d616765);
        view2.setInt8(at + 8, 0xcc);
        view2.setInt8(at + 9, v0 | 0);
        view2.setInt32(at + 10, 0xa26964cc | 0);
        view2.setInt8(at + 14, v1 | 0);
        at += 15;
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// write { id }
function $tv_write_48(w, at, value, key, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) throw $tv.mismatch(value, "{ id }", key);
    if (depth > 512) throw $tv.tooDeep(key);
    try {
        const v0 = value.id;
        if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) throw $tv.mismatch(v0, "u8", "id", "number");
        if (at + 6 > w.limit) at = $tv.grow(w, at, 6);
        const view1 = w.view;
        view1.setInt32(at, 0x81a26964 | 0);
        view1.setInt8(at + 4, 0xcc);
        view1.setInt8(at + 5, v0 | 0);
        at += 6;
    } catch (error) { throw $tv.under(error, key); }
    return at;
}
// encodeInto a record
function $tv_encodeInto_49(target, offset, value) {
    const w = $tv.beginInto(target, offset);
    let at = w.start;
    at = $tv_write_42(w, at, value, void 0, 1);
    return $tv.finishInto(w, at);
}
// unpack a record
function $tv_unpack_50(bytes) {
    const r = $tv.openReader(bytes, 0);
    const values = $tv_read_51(r, void 0, 1);
    $tv.closeAtEnd(r);
    return values;
}
// read a record
function $tv_read_51(r, key, depth) {
    const { at: start, end } = r, view = $tv.viewOf(r);
    let at = start;
    let left = $tv.readMapHeader(r, key, depth);
    at = r.at;
    const others = {};
    try {
        r.at = at;
        for (; left > 0; left--) {
            at = r.at;
            const name = $tv.readRecordKey(r);
            if (!(typeof name === "string" && $tv.matchesTemplate(name, ["", ""], ["number"]))) { $tv.skipUnknown(r, name, depth + 1); continue; }
            if ($tv.hasOwn(others, name)) throw $tv.repeated(name, at);
            $tv.setOwn(others, name, $tv_readUnion_52(r, name, depth + 1));
        }
    } catch (error) { throw $tv.under(error, key); }
    return others;
}
// read { damage, id } | { id }
function $tv_readUnion_52(r, key, depth) {
    switch ($tv.peekFamily(r, key)) {
        case "map": {
            return $tv.readBestMember(r, $tv_readUnion_52, [$tv.peekMember(r, "damage", key, depth) !== void 0 && $tv_read_53, $tv_read_55], "{ damage, id } | { id }", key, depth);
        }
    }
    throw $tv.unexpected(r, "{ damage, id } | { id }", key);
}
// read { damage, id }
function $tv_read_53(r, key, depth) {
    const { at: start, end } = r, view = $tv.viewOf(r);
    let at = start;
    if (at + 15 <= end && depth <= 512 && view.getInt32(at) === (0x82a66461 | 0) && view.getInt32(at + 4) === (0x6d616765) && view.getInt8(at + 8) === -52 && view.getInt32(at + 10) === (0xa26964cc | 0)) {
        r.at = at + 15; return new ($tv_object_54_made || $tv_object_54())((view.getInt8(at + 9) & 0xff), (view.getInt8(at + 14) & 0xff));
    }
    let left = $tv.readMapHeader(r, key, depth);
    at = r.at;
    let v0 = 0, has0 = false, v1 = 0, has1 = false;
    try {
        if (left > 0 && at + 9 <= end && view.getInt32(at) === (0xa664616d | 0) && view.getInt32(at + 4) === (0x616765cc)) {
            v0 = (view.getInt8(at + 8) & 0xff); at += 9;
            has0 = true; left--;
        }
        if (left > 0 && at + 5 <= end && view.getInt32(at) === (0xa26964cc | 0)) {
            v1 = (view.getInt8(at + 4) & 0xff); at += 5;
            has1 = true; left--;
        }
        r.at = at;
        for (; left > 0; left--) {
            at = r.at;
            const name = $tv.readKey(r, depth + 1);
            if (name === "damage") {
                if (has0) throw $tv.repeated(name, at);
                v0 = $tv.readWidth(r, "u8", name);
                has0 = true; continue;
            }
            if (name === "id") {
                if (has1) throw $tv.repeated(name, at);
                v1 = $tv.readWidth(r, "u8", name);
                has1 = true; continue;
            }
            $tv.skipUnknown(r, name, depth + 1);
        }
        if (!has0) throw $tv.missingKey("damage", start);
        if (!has1) throw $tv.missingKey("id", start);
    } catch (error) { throw $tv.under(error, key); }
    return new ($tv_object_54_made || $tv_object_54())(v0, v1);
}
// the constructor of { damage, id }
function $tv_object_54() {
    return $tv_object_54_made = $tv.plainConstructor(function (a0, a1) {
        this.damage = a0;
        this.id = a1;
    });
}
// read { id }
function $tv_read_55(r, key, depth) {
    const { at: start, end } = r, view = $tv.viewOf(r);
    let at = start;
    if (at + 6 <= end && depth <= 512 && view.getInt32(at) === (0x81a26964 | 0) && view.getInt8(at + 4) === -52) {
        r.at = at + 6; return new ($tv_object_56_made || $tv_object_56())((view.getInt8(at + 5) & 0xff));
    }
    let left = $tv.readMapHeader(r, key, depth);
    at = r.at;
    let v0 = 0, has0 = false;
    try {
        if (left > 0 && at + 5 <= end && view.getInt32(at) === (0xa26964cc | 0)) {
            v0 = (view.getInt8(at + 4) & 0xff); at += 5;
            has0 = true; left--;
        }
        r.at = at;
        for (; left > 0; left--) {
            at = r.at;
            const name = $tv.readKey(r, depth + 1);
            if (name === "id") {
                if (has0) throw $tv.repeated(name, at);
                v0 = $tv.readWidth(r, "u8", name);
                has0 = true; continue;
            }
            $tv.skipUnknown(r, name, depth + 1);
        }
        if (!has0) throw $tv.missingKey("id", start);
    } catch (error) { throw $tv.under(error, key); }
    return new ($tv_object_56_made || $tv_object_56())(v0);
}
// the constructor of { id }
function $tv_object_56() {
    return $tv_object_56_made = $tv.plainConstructor(function (a0) {
        this.id = a0;
    });
}
// unpackFrom a record
function $tv_unpackFrom_57(bytes, offset) {
    $tv.checkOffset(offset);
    const r = $tv.openReader(bytes, offset);
    const values = $tv_read_51(r, void 0, 1);
    return [values, $tv.closeReader(r)];
}
// is a record
function $tv_is_58(value) {
    return typeof $tv_check_59(value, 1) === "number";
}
// check a record
function $tv_check_59(value, depth) {
    if (!$tv.isRecord(value)) return $tv.miss(value, "a record");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    for (const name of $tv.keysOf(value).filter((name) => (typeof name === "string" && $tv.matchesTemplate(name, ["", ""], ["number"])))) {
        const v0 = value[name];
        const v1 = $tv_check_60(v0, depth + 1);
        if (typeof v1 !== "number") return $tv.missAt(name, v1);
        kept += v1;
        kept++;
    }
    return kept;
}
// check { damage, id } | { id }
function $tv_check_60(value, depth) {
    if (typeof value === "object" && value !== null && !$tv.isArray(value)) {
        return $tv.bestMember(value, $tv_check_60, [$tv_check_61, $tv_check_62], depth).verdict;
    }
    return $tv.miss(value, "{ damage, id } | { id }");
}
// check { damage, id }
function $tv_check_61(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ damage, id }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.id;
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) return $tv.missAt("id", $tv.miss(v0, "u8", "number"));
    kept++;
    const v1 = value.damage;
    if (!(typeof v1 === "number" && (v1 & 0xff) === v1)) return $tv.missAt("damage", $tv.miss(v1, "u8", "number"));
    kept++;
    return kept;
}
// check { id }
function $tv_check_62(value, depth) {
    if (!(typeof value === "object" && value !== null && !$tv.isArray(value))) return $tv.miss(value, "{ id }");
    if (depth > 512) return $tv.missDepth();
    let kept = 0;
    const v0 = value.id;
    if (!(typeof v0 === "number" && (v0 & 0xff) === v0)) return $tv.missAt("id", $tv.miss(v0, "u8", "number"));
    kept++;
    return kept;
}
// cast a record
function $tv_cast_63(value) {
    const verdict = $tv_check_59(value, 1);
    if (typeof verdict !== "number") throw verdict.toError();
    return value;
}
// supplies the hidden argument, if the callee expects one
function $tv_supply_64(value, choose) {
    if (value === $tv_supply_64_last) return value;
    if ($tv.expectsList(value, 1)) return $tv.withList(value, void 0, choose, 1, -1);
    $tv_supply_64_last = value;
    return value;
}
// the declared types of the values
function $tv_declared_65(value, key) {
    return $tv_types_66();
}
// the hidden argument for (id: u32)
function $tv_types_66() {
    return ($tv_makeTypes_67_made || $tv_makeTypes_67())();
}
// the hidden argument for (id: u32)
function $tv_makeTypes_67() {
    return $tv_makeTypes_67_made = $tv.constantList($tv.valueList("msgpack", $tv_writeValues_68, (count) => ["u32"]));
}
// (id: u32)
function $tv_writeValues_68(w, at, values, start, end, index) {
    const count = end - start;
    if (count !== 1) throw $tv.wrongCount(count, 1, 1);
    return $tv_writeEach_69(w, at, index, values[start]);
}
// (id: u32)
function $tv_writeEach_69(w, at, index, a0) {
    if (!(typeof a0 === "number" && a0 >>> 0 === a0)) throw $tv.mismatch(a0, "u32", "id", "number");
    if (at + 5 > w.limit) at = $tv.grow(w, at, 5);
    const view0 = w.view;
    view0.setInt8(at, 0xce);
    view0.setInt32(at + 1, a0 | 0);
    at += 5;
    return at;
}
// pack(u8, ...forwarded)
function $tv_pack_70(a0, types1, values1) {
    const w = $tv.begin();
    let at = w.start;
    if (1 + values1.length < 16 && at < w.limit) w.bytes[at++] = 0x90 + 1 + values1.length;
    else {
        at = $tv.writeArrayHeader(w, at, 1 + values1.length);
    }
    if (!(typeof a0 === "number" && (a0 & 0xff) === a0)) throw $tv.mismatch(a0, "u8", 0, "number");
    if (at + 2 > w.limit) at = $tv.grow(w, at, 2);
    const view0 = w.view;
    view0.setInt8(at, 0xcc);
    view0.setInt8(at + 1, a0 | 0);
    at += 2;
    at = types1.write(w, at, values1, 0, values1.length, 1);
    return $tv.finish(w, at);
}
var $tv_object_20_made, $tv_object_25_made, $tv_codec_1_made, $tv_object_54_made, $tv_object_56_made, $tv_codec_40_made, $tv_supply_64_last, $tv_makeTypes_67_made;
