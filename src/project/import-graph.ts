type Edges = Map<string, Set<string>>;

function link(edges: Edges, from: string, to: string): void {
  edges.set(from, (edges.get(from) ?? new Set<string>()).add(to));
}

function spread(edges: Edges, starts: readonly string[], reached: Set<string>): Set<string> {
  const pending = new Set(starts);
  for (const path of pending) {
    reached.add(path);
    for (const next of edges.get(path) ?? []) if (!reached.has(next)) pending.add(next);
  }
  return reached;
}

/** Every import that was ever resolved, type-only ones too. One that has gone since only costs a needless look. */
export class ImportGraph {
  private readonly imports: Edges = new Map();
  private readonly importers: Edges = new Map();

  add(importer: string, imported: string): void {
    link(this.imports, importer, imported);
    link(this.importers, imported, importer);
  }

  /** The files, and all that import them, directly or not. */
  withImporters(paths: readonly string[]): Set<string> {
    return spread(this.importers, paths, new Set());
  }

  /** Adds the files to `known`, with all that they import, directly or not. */
  addWithImports(paths: readonly string[], known: Set<string>): void {
    spread(this.imports, paths, known);
  }
}
