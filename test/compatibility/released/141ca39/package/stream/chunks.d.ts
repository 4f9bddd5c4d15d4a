type Chunk = Uint8Array | ArrayBuffer;
interface ChunkReader {
    read(): Promise<{
        done: boolean;
        value?: Chunk | undefined;
    }>;
    cancel(): Promise<void>;
    releaseLock(): void;
}
/** An array or a generator, a socket or any other async iterable, or a `ReadableStream`. */
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk> | {
    getReader(): ChunkReader;
};
export declare function iterableOf(chunks: Chunks): Iterable<Chunk> | AsyncIterable<Chunk>;
export {};
