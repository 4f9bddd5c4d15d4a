export interface Options {
  /** The tsconfig file to take types from, relative to the bundler's root. By default, each file's nearest. */
  readonly tsconfig?: string;
}
