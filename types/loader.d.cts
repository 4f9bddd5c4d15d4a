/** A loader for Turbopack and Rspack, to run before the types are stripped. Its one option is `tsconfig`. */
declare function loader(this: unknown, source: string): void;

export = loader;
